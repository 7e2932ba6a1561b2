/** The parts of ECharts in use. The rest is left out of the bundle. */

import { LineChart, ScatterChart } from "echarts/charts";
import { GridSimpleComponent, LegendPlainComponent, TitleComponent } from "echarts/components";
import { init, use } from "echarts/core";
import { CanvasRenderer, SVGRenderer } from "echarts/renderers";

use([
  LineChart,
  ScatterChart,
  GridSimpleComponent,
  LegendPlainComponent,
  TitleComponent,
  CanvasRenderer,
  SVGRenderer,
]);

export { init };
