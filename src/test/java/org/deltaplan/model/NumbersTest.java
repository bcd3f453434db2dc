package org.deltaplan.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.Random;
import org.deltaplan.Samples;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void timesIsTheExactFloor() {
    Random random = Samples.random(1);
    for (int i = 0; i < 20_000; i++) {
      long value = random.nextLong(Long.MAX_VALUE) >> random.nextInt(63);
      double rate = Math.scalb(random.nextDouble(), random.nextInt(-90, 70));
      assertEquals(
          Numbers.floor(new BigDecimal(rate).multiply(BigDecimal.valueOf(value))),
          Numbers.times(value, rate),
          value + " * " + rate);
    }
  }
}
