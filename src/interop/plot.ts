/** The entry 'designant/plot'. It is apart from the main one, since it takes long to load. */
import { checkChoice } from '../core/checks.js';
import { accuracyPicture } from '../formats/plot/accuracy.js';
import { drawPicture } from '../formats/plot/canvas.js';
import { convergencePicture } from '../formats/plot/convergence.js';
import { graphPicture } from '../formats/plot/graph.js';
import { polesPicture } from '../formats/plot/poles.js';
import type { PlotSpec } from '../formats/plot/spec.js';
import { drawingPicture } from './drawing/picture.js';

export type {
  AccuracyPlot,
  ConvergencePlot,
  Drawing,
  DrawnObject,
  GraphCurve,
  GraphPlot,
  Magnitude,
  PlotSeries,
  PlotSpec,
  PolesPlot,
} from '../formats/plot/spec.js';

/** Draws a plot as one SVG element with no background, fit for a file or for a page. */
export function plotSvg(spec: PlotSpec): string {
  checkChoice('the kind of plot', spec?.kind, [
    'graph',
    'convergence',
    'poles',
    'accuracy',
    'drawing',
  ]);
  if (spec.kind === 'graph') return drawPicture(spec, graphPicture(spec));
  if (spec.kind === 'drawing') return drawPicture(spec, drawingPicture(spec));
  if (spec.kind === 'convergence') return drawPicture(spec, convergencePicture(spec));
  return drawPicture(spec, spec.kind === 'poles' ? polesPicture(spec) : accuracyPicture(spec));
}
