const zh = {
  empty: '记录中还没有足够的数据可供显示。',
  sceneHint: '拖动旋转，滚轮缩放，右键平移；也可用方向键和 + − 键。',
  noViewer: '三维视图没能载入。请确认程序仍在运行，再刷新页面。',
  noWebGl: '此电脑的显卡驱动不支持三维显示。',
};

const en: typeof zh = {
  empty: 'The record does not yet hold enough to show here.',
  sceneHint: 'Drag to turn, scroll to zoom, right-drag to move; or use the arrow keys, + and −.',
  noViewer: 'The 3D view could not be loaded. See that the program is still running, and reload the page.',
  noWebGl: "This PC's graphics driver cannot show 3D.",
};

export const review = { zh, en };
