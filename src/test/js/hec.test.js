const assert = require('node:assert/strict');
const { test } = require('node:test');
const { Logger } = require('splunk-logging');
const { eventsFrom } = require('./sandbox');

/** Sends the messages as one batch, and gives the collector's reply. */
function send(token, source, messages) {
  const logger = new Logger({ token, url: process.env.SPLUNK_HEC_URL, maxBatchCount: 0 });
  logger.error = () => {};
  messages.forEach((message) => logger.send({ message, metadata: { source, index: 'main', time: 1700000000250 } }));
  return new Promise((resolve, reject) => logger.flush((error, _, body) => (error ? reject(error) : resolve(body))));
}

test('splunk-logging: a batch arrives whole and in order', async () => {
  const messages = [{ user: '运维' }, 'plain text'];
  assert.equal((await send(process.env.SPLUNK_HEC_TOKEN, 'batch', messages)).code, 0);

  assert.deepEqual(
    eventsFrom('batch').map((envelope) => [envelope.time, envelope.event.message]),
    messages.map((message) => ['1700000000.250', message]),
  );
});

test('splunk-logging: a wrong token is code 4', async () => {
  assert.equal((await send('other', 'refused', ['text'])).code, 4);
  assert.deepEqual(eventsFrom('refused'), []);
});
