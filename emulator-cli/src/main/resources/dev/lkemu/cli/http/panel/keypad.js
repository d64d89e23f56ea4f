// The 5x5 keypad. The server times each press, and lets go if this page's stream ends.

import { moveKey } from './api.js';
import { attempt } from './controls.js';
import { byId, element } from './dom.js';

const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXY'];
const buttons = new Map(LETTERS.map((letter) => [letter, makeButton(letter)]));

/** The letter under each pointer and keyboard key that is down. */
const fingers = new Map();
let stream;
let moves = Promise.resolve();

export function useStream(id) {
  stream = id;
}

export function showKeys({ keysHeld }) {
  byId('keys').hidden = !keysHeld;
  buttons.forEach((button, letter) => button.classList.toggle('held', !!keysHeld?.includes(letter)));
}

function makeButton(letter) {
  const button = element('button', '', letter);
  button.type = 'button';
  button.dataset.key = letter;
  button.addEventListener('pointerdown', (event) => {
    if (event.button === 0) down(event.pointerId, letter);
  });
  button.addEventListener('click', (event) => {
    // A screen reader clicks with neither a pointer nor a key.
    if (event.detail === 0) {
      down('click', letter);
      up('click');
    }
  });
  // A long touch would open the menu.
  button.addEventListener('contextmenu', (event) => event.preventDefault());
  return button;
}

const isDown = (letter) => [...fingers.values()].includes(letter);

function down(finger, letter) {
  if (fingers.has(finger)) return;
  if (!isDown(letter)) move('down', letter);
  fingers.set(finger, letter);
}

function up(finger) {
  const letter = fingers.get(finger);
  if (fingers.delete(finger) && !isDown(letter)) move('up', letter);
}

/** One at a time, since requests that are sent together may overtake each other. */
function move(direction, letter) {
  buttons.get(letter).classList.toggle('touched', direction === 'down');
  moves = moves.then(() => attempt(moveKey(stream, direction, letter)));
}

function letterFor(event) {
  const shortcut = event.ctrlKey || event.altKey || event.metaKey;
  const typing = event.target.matches('textarea, input[type=number]');
  if (shortcut || typing || byId('keys').hidden) return undefined;
  if (event.key === ' ' || event.key === 'Enter') return event.target.dataset.key;
  return LETTERS.find((letter) => letter === event.key.toUpperCase());
}

byId('keypad').append(...buttons.values());
addEventListener('pointerup', (event) => up(event.pointerId));
addEventListener('pointercancel', (event) => up(event.pointerId));
addEventListener('keydown', (event) => {
  const letter = letterFor(event);
  if (letter) {
    event.preventDefault();
    down(event.code, letter);
  }
});
addEventListener('keyup', (event) => up(event.code));
// A window that loses the focus never hears of the release.
addEventListener('blur', () => [...fingers.keys()].forEach(up));
