// The glass is the server's own PNG, so the page has no drawing rules to keep in step.

import { byId, childrenFor, element, setText } from './dom.js';

const canvas = byId('glass');
let newest = 0;

export async function showGlass({ png }) {
  const turn = ++newest;
  const bytes = Uint8Array.from(atob(png), (character) => character.charCodeAt(0));
  const image = await createImageBitmap(new Blob([bytes], { type: 'image/png' }));
  if (turn === newest) {
    canvas.width = image.width;
    canvas.height = image.height;
    canvas.getContext('2d').drawImage(image, 0, 0);
    chooseScaling();
  }
  image.close();
}

export function showRows({ rows }) {
  const items = childrenFor(byId('rows'), rows, () => element('li'));
  rows.forEach((row, i) => setText(items[i], row));
}

/** Hard edges keep the dots crisp at a whole multiple, and would make them uneven at any other. */
function chooseScaling() {
  const scale = (canvas.clientWidth * devicePixelRatio) / canvas.width;
  canvas.classList.toggle('crisp', Number.isInteger(scale));
}

addEventListener('resize', chooseScaling);
