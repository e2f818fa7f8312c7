import { interpolate } from "../../../model/numbers";
import type { DensityPoint, MaskEvidence } from "../../../rules/evidence";
import { decimal } from "../../formatting";
import { compose } from "../kit/compose";
import type { Figure } from "../kit/figure";
import { areas, curve, markers, paddedRange, type Xy } from "../kit/marks";
import { axis, COLOURS, DASHES } from "../kit/theme";

/** A Plan entry's spectrum mask, with the notified emission under it. */
export function maskFigure(evidence: MaskEvidence): Figure {
  const { entryLabel, emissionLabel, worst } = evidence;
  const toXy = ({ frequencyMhz, densityDbw }: DensityPoint): Xy => [frequencyMhz, densityDbw];
  const [mask, emission] = [evidence.mask.map(toXy), evidence.emission.map(toXy)];
  const levels = paddedRange(
    [...mask, ...emission].map(([, y]) => y),
    0.05,
    0.12,
  );
  const floor = (at: number): Xy => [emission.at(at)?.[0] ?? 0, levels[0]];
  const limitDbw = interpolate(mask, worst.frequencyMhz);
  const fails = worst.marginDb < 0;
  const colour = fails ? COLOURS.vermilion : COLOURS.blue;
  const unit = `dBW in ${decimal(evidence.referenceBandwidthKhz)} kHz`;
  const margin = `${decimal(Math.abs(worst.marginDb))} dB ${fails ? "above" : "below"} the mask`;
  const verdict = `At its worst, at ${decimal(worst.frequencyMhz, 3)} MHz, the emission is ${margin}`;
  const hovertemplate = `%{x:.3f} MHz: %{y:.1f} ${unit}`;
  return compose({
    title: `${emissionLabel} against the spectrum mask`,
    subtitle: verdict,
    caption: `Power density of ${emissionLabel} against that of the Plan entry ${entryLabel}. ${verdict}.`,
    plotHeightPx: 320,
    data: [
      ...areas("Notified emission", [[floor(0), ...emission, floor(-1)]], { colour, opacity: 0.25 }),
      curve("Mask of the Plan entry", mask, { colour: COLOURS.ink, dash: DASHES.solid }, { hovertemplate }),
      markers(
        fails ? "Greatest excess" : "Least margin",
        [[worst.frequencyMhz, limitDbw - worst.marginDb]],
        { colour, symbol: fails ? "x" : "diamond" },
        { hovertemplate },
      ),
    ],
    layout: {
      xaxis: axis("Frequency (MHz)", {
        range: paddedRange(
          [...mask, ...emission].map(([x]) => x),
          0.02,
          0.02,
        ),
      }),
      yaxis: axis(`Power density (${unit})`, { range: levels }),
    },
  });
}
