// What a hand can change besides the keys: the supply, the jumper and the sensors.

import { runSteps } from './api.js';
import { byId, childrenFor, element, setText } from './dom.js';

const DS18B20_FAMILY = '28';
let latest;

/** Shows why a request failed, until one succeeds. */
export async function attempt(request) {
  setText(byId('trouble'), await request.then(() => '', (problem) => problem.message));
}

export function showControls(state) {
  latest = state;
  byId('power').checked = state.powered;
  byId('jumper').hidden = state.override === undefined;
  byId('override').checked = !!state.override;
  byId('one-wire').hidden = !state.sensors;
  const sensors = state.sensors ?? [];
  const items = childrenFor(byId('sensors'), sensors, makeSensor);
  sensors.forEach(({ type, rom, celsius }, i) => {
    setText(items[i].querySelector('b'), type.toUpperCase());
    setText(items[i].querySelector('code'), rom);
    const input = items[i].querySelector('input');
    if (input !== document.activeElement) input.value = celsius;
  });
}

function makeSensor(_, i) {
  const input = Object.assign(element('input'), {
    type: 'number',
    min: -55,
    max: 125,
    step: 'any',
    required: true,
  });
  input.addEventListener('change', () => {
    const { type, rom } = latest.sensors[i];
    if (input.reportValidity()) attempt(runSteps(`sensor ${type} ${rom} ${input.valueAsNumber}`));
  });
  return element('li', '', element('label', '', element('b'), element('code'), input, '°C'));
}

function unusedRom() {
  for (let serial = 1; ; serial++) {
    const rom = DS18B20_FAMILY + String(serial).padStart(12, '0');
    if (!latest.sensors.some((sensor) => sensor.rom === rom)) return rom;
  }
}

for (const name of ['power', 'override']) {
  byId(name).addEventListener('change', ({ target }) =>
    attempt(runSteps(`${name} ${target.checked ? 'on' : 'off'}`)),
  );
}
byId('add-sensor').addEventListener('click', () =>
  attempt(runSteps(`sensor ds18b20 ${unusedRom()} 21.5`)),
);
