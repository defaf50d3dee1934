// The part of ECharts that the dashboard calls. The library comes from Maven, as a global.

interface EChartsInstance {
  setOption(option: object, options?: { notMerge: boolean }): void;
  resize(): void;
  dispose(): void;
  renderToSVGString(): string;
  renderToCanvas(options: { pixelRatio: number; backgroundColor: string }): HTMLCanvasElement;
}

declare const echarts: {
  init(
    element: HTMLElement | null,
    theme?: null,
    options?: { renderer?: "svg"; ssr?: boolean; width: number; height: number },
  ): EChartsInstance;
};
