// The running list of decoded commands, with the replies and keys between them.

import { byId, element, grouped, setText } from './dom.js';
import { Folding } from './folding.js';

const MOST_ROWS = 300;
const REPAINT_MILLIS = 200;
/** The class of each row that did not come from the host. */
const KINDS = { reply: 'reply', key: 'reply', 'key-down': 'key', 'key-up': 'key', '': 'remark' };

const list = byId('trace');
/** Each row's element. All the repeats of one fold share a body, so its element stays open. */
const drawn = new WeakMap();
let folding = new Folding(MOST_ROWS);
let plain = [];
/** The newest text, which is not folded until it has stopped growing. */
let growing;
let nextIndex;
let remarks = 0;
let paused = false;
let repaint;
let busy = false;

export function restartTrace() {
  nextIndex = undefined;
  clear();
}

/** The list goes on, but the device's time and its numbering start again. */
export function markReset() {
  if (growing) keep(growing);
  growing = undefined;
  nextIndex = 0;
  remark('(the device was reset)', { micros: 0, offset: 0 });
  repaintSoon();
}

export function addCommands(commands) {
  for (const command of commands) {
    const row = { ...command, ...asKeyCode(command), key: keyOf(command) };
    if (growing && growing.index !== row.index) keep(growing);
    if (row.index > nextIndex) {
      remark(`(${grouped(row.index - nextIndex)} entries went by too fast to list)`, row);
    }
    nextIndex = row.index + 1;
    growing = row.name === 'text' ? row : undefined;
    if (!growing) keep(row);
  }
  repaintSoon();
}

const keyOf = ({ name, key, bytes, diagnostics, notes }) =>
  `${name} ${key} ${bytes} ${diagnostics} ${notes}`;

const asKeyCode = ({ name, key, bytes }) =>
  name === 'reply' && key ? { name: 'key', decoded: `key ${key}, sent as ${bytes}` } : {};

function remark(decoded, { micros, offset }) {
  const key = `remark ${remarks++}`;
  keep({ micros, offset, name: '', decoded, bytes: '', diagnostics: [], notes: [], key });
}

function repaintSoon() {
  busy = true;
  repaint ??= setTimeout(repaintWhileBusy, REPAINT_MILLIS);
}

function keep(row) {
  folding.add(row);
  plain.push(row);
  if (plain.length > MOST_ROWS) plain.shift();
}

function clear() {
  folding = new Folding(MOST_ROWS);
  plain = [];
  growing = undefined;
  list.replaceChildren();
}

/** The last repaint, in the quiet, shows what was held back as a possible repeat. */
function repaintWhileBusy() {
  if (!paused) paint();
  repaint = busy ? setTimeout(repaintWhileBusy, REPAINT_MILLIS) : undefined;
  busy = false;
}

function paint() {
  const folded = busy && !growing ? folding.settledRows() : folding.rows;
  const rows = [...(byId('fold').checked ? folded : plain), ...(growing ? [growing] : [])];
  const items = new Set(rows.map(itemFor));
  const atEnd = list.scrollHeight - list.scrollTop - list.clientHeight < 8;
  [...list.children].filter((item) => !items.has(item)).forEach((item) => item.remove());
  let next = list.firstChild;
  for (const item of items) {
    if (item === next) next = next.nextSibling;
    else list.insertBefore(item, next);
  }
  if (atEnd) list.scrollTop = list.scrollHeight;
}

function itemFor(row) {
  const identity = row.body ?? row;
  if (!drawn.has(identity)) drawn.set(identity, draw(row));
  const item = drawn.get(identity);
  showTimes(item, row);
  return item;
}

function showTimes(item, { times }) {
  setText(item.querySelector('.times'), times > 1 ? `×${grouped(times)}` : '');
}

const commandsIn = (row) => (row.body ? row.body.flatMap(commandsIn) : [row]);

function draw(row) {
  const commands = commandsIn(row);
  const item = element('li', '', commands.length === 1 ? drawCommand(commands[0]) : drawFold(row));
  showTimes(item, row);
  return item;
}

function drawCommand(command) {
  const { name, decoded, bytes } = command;
  const words = [element('b', '', name), decoded.slice(name.length)];
  const drawnLine = line('div', [command], words, KINDS[name] ? '' : bytes);
  if (KINDS[name]) drawnLine.classList.add(KINDS[name]);
  return drawnLine;
}

function drawFold(fold) {
  const commands = commandsIn(fold);
  const names = [...new Set(commands.map((command) => command.name))].join(', ');
  const sent = commands.filter((command) => !KINDS[command.name]).length;
  const summary = line('summary', commands, [names], sent > 1 ? `${sent} commands` : '');
  return element('details', '', summary, element('ol', '', ...fold.body.map(draw)));
}

function line(tag, commands, words, aside) {
  const marksFor = (kind, className) =>
    [...new Set(commands.flatMap((command) => command[kind]))].map((code) =>
      element('mark', className, code),
    );
  const marks = [...marksFor('diagnostics', ''), ...marksFor('notes', 'note')];
  const seconds = element('span', 'time', (commands[0].micros / 1e6).toFixed(3));
  seconds.title = `Device time in seconds, at byte ${commands[0].offset}`;
  const bytes = element('span', 'bytes', aside);
  bytes.title = aside;
  const meaning = element('span', 'meaning', ...marks, ...words);
  return element(tag, 'line', seconds, meaning, element('span', 'times'), bytes);
}

byId('fold').addEventListener('change', paint);
byId('clear').addEventListener('click', clear);
byId('pause').addEventListener('click', ({ target }) => {
  paused = !paused;
  target.textContent = paused ? 'Resume' : 'Pause';
  target.classList.toggle('primary', paused);
  if (!paused) paint();
});
