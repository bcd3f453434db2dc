package org.deltaplan.instance.reduction.source;

/**
 * The distance functions of TSPLIB, with its rounding, from G. Reinelt's "TSPLIB 95". The published
 * tours depend on every detail here, including the short value of pi.
 */
enum TsplibDistance {
  EUC_2D,
  EUC_3D,
  CEIL_2D,
  MAN_2D,
  MAN_3D,
  MAX_2D,
  MAX_3D,
  /** The pseudo-Euclidean distance of att48 and att532. */
  ATT,
  /** Kilometres on a sphere, between coordinates that are written as degrees.minutes. */
  GEO;

  private static final double SHORT_PI = 3.141592;
  private static final double EARTH_RADIUS = 6378.388;

  int dimensions() {
    return name().endsWith("3D") ? 3 : 2;
  }

  /** A whole number, as a double so that the caller can see if it is too large. */
  double between(double[] a, double[] b, Clustering.Rounding rounding) {
    double exact = exact(a, b);
    return switch (rounding) {
      case DOWN -> Math.floor(exact);
      case NEAREST -> Math.floor(exact + 0.5);
      case UP -> Math.ceil(exact);
      case TSPLIB ->
          switch (this) {
            case CEIL_2D, ATT -> Math.ceil(exact);
            case GEO -> Math.floor(exact + 1);
            default -> Math.floor(exact + 0.5);
          };
    };
  }

  private double exact(double[] a, double[] b) {
    double squares = 0;
    double sum = 0;
    double largest = 0;
    for (int i = 0; i < a.length; i++) {
      double step = Math.abs(a[i] - b[i]);
      squares += step * step;
      sum += step;
      largest = Math.max(largest, step);
    }
    return switch (this) {
      case EUC_2D, EUC_3D, CEIL_2D -> Math.sqrt(squares);
      case MAN_2D, MAN_3D -> sum;
      case MAX_2D, MAX_3D -> largest;
      case ATT -> Math.sqrt(squares / 10);
      case GEO -> onTheGlobe(radians(a[0]), radians(a[1]), radians(b[0]), radians(b[1]));
    };
  }

  private static double onTheGlobe(double lat1, double lon1, double lat2, double lon2) {
    double across = StrictMath.cos(lon1 - lon2);
    double cosine =
        0.5
            * ((1 + across) * StrictMath.cos(lat1 - lat2)
                - (1 - across) * StrictMath.cos(lat1 + lat2));
    return EARTH_RADIUS * StrictMath.acos(Math.max(-1, Math.min(1, cosine)));
  }

  private static double radians(double written) {
    long degrees = (long) written;
    return SHORT_PI * (degrees + 5 * (written - (double) degrees) / 3) / 180;
  }
}
