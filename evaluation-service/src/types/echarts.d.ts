// The part of ECharts that the dashboard calls. The library comes from Maven, as a global.

interface EChartsInstance {
  setOption(option: object, options?: { notMerge: boolean }): void;
  convertToPixel(finder: "grid", point: number[]): number[];
  convertFromPixel(finder: "grid", pixel: number[]): number[];
  containPixel(finder: "grid", pixel: number[]): boolean;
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
