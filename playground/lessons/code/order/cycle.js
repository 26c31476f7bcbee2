function cloud(p5, fn, lifecycles) {
  lifecycles.postdraw = () => blob('white', 175, 68, 130, 36);
}
function sun(p5, fn, lifecycles) {
  lifecycles.postdraw = () => blob('gold', 140, 50, 64, 64);
}
function sky(p5, fn, lifecycles) {
  lifecycles.postdraw = () => background('skyblue');
}

p5.registerAddon(cloud, { name: 'cloud', before: 'sky' });
p5.registerAddon(sun, { name: 'sun', before: 'cloud' });
p5.registerAddon(sky, { name: 'sky', before: 'sun' });

function blob(colour, x, y, w, h) {
  fill(colour);
  ellipse(x, y, w, h);
}
