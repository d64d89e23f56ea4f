import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import { test } from 'node:test';
import { lkemu } from 'lkemu';
import { Fan } from './fan.mjs';

const withDisplay = lkemu({ model: 'lk204-25', sensors: ['ds18b20:28010203040506:21.5'] });

/** @param {(display: import('lkemu').Display, fan: Fan) => Promise<void>} body */
const withFan = (body) =>
  withDisplay(async (display) => {
    const fan = new Fan(display.port);
    await fan.start();
    await body(display, fan).finally(() => fan.close());
  });

test('greets', withFan(async (display) => {
  await display.expect('screen "Cabinet" "" "" ""');
}));

test('key A starts the fan', withFan(async (display, fan) => {
  await display.press('A');
  await fan.obeyKey();
  await display.expect('gpo 2 on');
}));

// The host sleeps while the sensor converts. With no sleep it would read 85 °C.
test('cools a hot cabinet', withFan(async (display, fan) => {
  await display.run('sensor ds18b20 28010203040506 41.5');
  await fan.regulate();
  await display.expect('screen "Cabinet" "41.5°C" "Fan on" ""');
  assert.ok((await display.commands()).includes('gpo-on number=2'));
}));

test('never runs the fan in a cool cabinet', withFan(async (display, fan) => {
  await fan.regulate();
  await display.run('expect row 2 "21.5°C"', 'expect no command gpo-on');
}));

test('the backlight goes off after 90 minutes', withFan(async (display) => {
  await display.advance('89min');
  assert.equal((await display.state()).backlight, true);
  await display.advance('2min');
  assert.equal((await display.state()).backlight, false);
}));

test('a diagnostic fails its test', async () => {
  const sendsAString = withDisplay((display) => writeFile(display.port, '\xfeX'));
  await assert.rejects(sendsAString, /utf8-text/);
});
