// Requests to a device. Not with fetch, which tests often replace, and which gives up on long steps.

import { AssertionError } from 'node:assert';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { PATIENCE_MILLIS } from './process.js';

const OK = 200;
const EXPECTATION_FAILED = 417;

/**
 * The failures whose messages have a device's report, with that device's port.
 * @type {WeakMap<Error, number>}
 */
export const reported = new WeakMap();

/**
 * @param {{ host: string, http: number }} device
 * @param {string} route
 * @param {string} [body]
 * @returns {Promise<Buffer>}
 */
export async function ask(device, route, body) {
  const { status, content } = await exchange(device, route, body).catch((trouble) => {
    throw new Error(`lkemu has ended, or does not answer: ${trouble.message}`);
  });
  if (status === OK) return content;
  const message = content.toString().trimEnd();
  if (status !== EXPECTATION_FAILED) throw new Error(message);
  const failure = new AssertionError({ message });
  reported.set(failure, device.http);
  throw failure;
}

/**
 * @param {{ host: string, http: number }} device
 * @param {string} route
 * @param {string} [body]
 * @returns {Promise<{ status?: number, content: Buffer }>}
 */
function exchange(device, route, body) {
  return new Promise((resolve, reject) => {
    const method = body === undefined ? 'GET' : 'POST';
    const place = { host: device.host, port: device.http, path: `/api/${route}` };
    const sent = request({ ...place, method, agent: false }, (answer) => {
      buffer(answer).then((content) => resolve({ status: answer.statusCode, content }), reject);
    });
    // Steps say how long they take. A device that is busy with them still answers others.
    const onSilence = () => {
      if (body === undefined) return void sent.destroy(new Error('timed out'));
      exchange(device, 'state').then(
        () => sent.socket?.setTimeout(PATIENCE_MILLIS).once('timeout', onSilence),
        (trouble) => sent.destroy(trouble),
      );
    };
    sent.setTimeout(PATIENCE_MILLIS, onSilence).on('error', reject).end(body);
  });
}
