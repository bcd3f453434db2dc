package org.deltaplan.lab.reduction;

import java.util.Collection;
import org.deltaplan.model.Plan;

/**
 * A reduction in another process, for which one call with many plans is quicker than many calls.
 */
public interface BatchDecoder {
  /** Announces plans of the current instance. Only plans announced last are then decoded. */
  void expect(Collection<Plan> plans);
}
