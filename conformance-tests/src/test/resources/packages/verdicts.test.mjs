// PackagesIT runs these, and holds each to the outcome that its name begins with.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { test } from 'node:test';
import { lkemu, openDisplay } from 'lkemu';

const withDisplay = lkemu('--model', 'lk202-25');
const shell = (script) => ['sh', '-c', script];
const send = (display, text) => writeFile(display.port, Buffer.from(text, 'latin1'));

function kill(command) {
  process.kill(Number(execFileSync('pgrep', ['-P', `${process.pid}`, '-f', command])), 'SIGKILL');
}

test('passes a menu', withDisplay(async (display) => {
  await send(display, '\xfeXMenu');
  await display.expect('row 1 "Menu"', '30s');
  await display.press('A', 'B');
  await display.expect('reply "AB"');
  await display.expect('no text "Error"', { during: 50 });
  assert.deepEqual(await display.rows(), ['Menu', '']);
  assert.deepEqual(await display.commands(), ['clear-screen', 'text "Menu"']);
  assert.match(await display.dots(), /^#\.\.\.#/); // The top of an M.
  assert.equal((await display.png())[1], 'P'.charCodeAt(0));
}));

const ownFlags = { model: 'lcd0821', allow: ['unknown-command'] };
test('passes with several displays', withDisplay(ownFlags, async (display, makeDisplay) => {
  const other = await makeDisplay({ bus: 'i2c', i2cAddress: 0x2e });
  await other.run('i2c write 2E "I2C"');
  await other.waitUntil(async () => (await other.rows())[0] === 'I2C');
  await display.run('send FE 88 FE 42 /90/');
  await display.advance('91min');
  const { model, backlight } = await display.state();
  assert.deepEqual([model, backlight], ['lcd0821', false]);
}));

const unshared = { pty: 'link', baud: 9600, within: 30_000 };
test('passes with its flags on other displays', withDisplay(unshared, async (display, makeDisplay) => {
  const [same, other] = [await makeDisplay(), await makeDisplay({ model: 'lcd0821' })];
  await same.expect('state model "lk202-25"');
  await other.expect('state model "lcd0821"');
  assert.equal(new Set([display.port, same.port, other.port]).size, 3);
}));

test('passes by understanding or refusing each time', withDisplay(async (display) => {
  for (const limit of [20, '20ms', { within: 20 }, { within: '20ms' }]) {
    await assert.rejects(display.waitUntil(async () => false, limit), /within 20ms/);
  }
  for (const time of [NaN, Infinity, -1, null, '20', 'soon', [20], { within: {} }]) {
    await assert.rejects(display.waitUntil(() => false, time), /a time is/);
    await assert.rejects(display.expect('gpo 1 off', time), /a time is/);
    await assert.rejects(display.advance(time), /a time is/);
  }
  await assert.rejects(display.waitUntil(() => false, { timeout: 20 }), /takes 'within'/);
  await assert.rejects(display.waitUntil(() => new Promise(() => {}), 20), /within 20ms/);
}));

test('passes by refusing wrong flags', async () => {
  await assert.rejects(openDisplay({ strict: false }), /always strict.*allow: /);
  await assert.rejects(openDisplay({ failNo: [] }), /did you mean failOn/);
});

test('passes with a host that reads its input', withDisplay(async (display) => {
  const host = 'process.stdin.resume(); fs.writeFileSync(process.argv[1], process.env.TEXT)';
  await display.start([process.execPath, '-e', host, '{pty}'], { env: { TEXT: 'Hi' } });
  await display.expect('row 1 "Hi"', 30_000);
}));

test('fails on an expectation', withDisplay(async (display) => {
  await display.run('send "Hi"');
  await display.expect('row 1 "Ho"', 10);
}));

test('fails on an expectation that is not awaited', withDisplay((display) => {
  display.expect('row 1 "Ho"', 100).catch(() => {});
}));

test('fails on its own assertion', withDisplay(async (display) => {
  await display.run('send "Hi"');
  assert.equal((await display.rows())[0], 'Ho');
}));

test('fails on a mistake after the last expectation', withDisplay(async (display) => {
  await display.expect('no diagnostics');
  await send(display, '\xfeG\0\0');
}));

test('fails on a note', withDisplay({ failOn: ['last-cell-scroll'] }, (display) =>
  display.run('send "top" FE 47 14 02 "!"')));

test('fails on a note of another display', withDisplay({ failOn: ['last-cell-scroll'] }, async (_, make) =>
  (await make()).run('send "top" FE 47 14 02 "!"')));

test('fails on another display', withDisplay(async (display, makeDisplay) => {
  await (await makeDisplay()).run('send FE 47');
}));

test('fails on a misspelt time', withDisplay((display) => display.expect('gpo 1 off', { for: 9 })));

test('fails with its host', withDisplay(async (display) => {
  const host = await display.start(shell('printf Hi > {pty}; exit 3'));
  assert.equal(await host.wait({ within: '30s' }), 3);
}));

test('fails if a host cannot be judged', withDisplay(async (display) => {
  await (await display.start(shell('printf Hi > {pty}'))).wait(30_000);
  kill('fixture-host');
}));

test('fails on a shared display', async () => {
  const display = await openDisplay();
  await display.check();
  await display.run('send FE 88');
  await display.close();
});

test('fails if lkemu dies', withDisplay(() => kill('lkemu.jar fixture$')));

test('passes with a new lkemu', withDisplay((display) => display.expect('state powered true')));
