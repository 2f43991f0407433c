package org.spielforge.internal.cfr;

import java.util.List;
import org.spielforge.algorithm.Algorithm;
import org.spielforge.cfr.CfrRules;

/** Registers the built-in CFR algorithms. A new one needs its own file, and a line here. */
public final class CfrCatalog {
  /** The algorithms, in the order in which they are listed. */
  public static final List<Algorithm<CfrRules>> ALGORITHMS =
      List.of(
          Cfr.ALGORITHM,
          CfrPlus.ALGORITHM,
          Lcfr.ALGORITHM,
          Dcfr.ALGORITHM,
          PcfrPlus.ALGORITHM,
          PdcfrPlus.ALGORITHM,
          HsPcfrPlus.ALGORITHM,
          DcfrPlus.ALGORITHM,
          SapcfrPlus.ALGORITHM,
          ApcfrPlus.ALGORITHM,
          ApdcfrPlus.ALGORITHM,
          HsDcfr.ALGORITHM,
          IrPcfrPlus.ALGORITHM,
          MocfrPlus.ALGORITHM,
          RtcfrPlus.ALGORITHM,
          FixedRtcfrPlus.ALGORITHM,
          FixedRtdcfr.ALGORITHM,
          AdaptiveRtcfrPlus.ALGORITHM,
          AdaptiveRtdcfr.ALGORITHM,
          Vad.ALGORITHM,
          Wop.ALGORITHM,
          Forge.ALGORITHM,
          Forge2.ALGORITHM);

  private CfrCatalog() {}
}
