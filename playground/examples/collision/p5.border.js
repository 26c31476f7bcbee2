p5.registerAddon(function border(p5, fn, lifecycles) {
  const { createCanvas } = fn;
  fn.createCanvas = function (...args) {
    const canvas = createCanvas.apply(this, args);
    canvas.elt.style.border = '6px solid teal';
    return canvas;
  };

  lifecycles.postsetup = function () {
    const onResize = () => this._customActions.borderResized?.();
    window.addEventListener('resize', onResize, { signal: this._removeSignal });
  };
});
