const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { test } = require('node:test');
const Client = require('@alicloud/log');
const { key, portOf, eventsFrom } = require('./sandbox');

const { SLS_PROJECT: project, SLS_LOGSTORE: logstore, WORK } = process.env;
const endpoint = `localhost:${portOf('SLS_ENDPOINT')}`;
const sls = new Client({ ...key, endpoint });

test('@alicloud/log: a log that it writes reaches Splunk unchanged', async () => {
  const timestamp = Math.floor(Date.now() / 1000);
  const content = { user: '运维 😀', text: 'a "quote", a \\ and a\nline' };
  await sls.postLogStoreLogs(project, logstore, {
    topic: 'login',
    source: 'web-1',
    tags: [{ team: 'security' }],
    logs: [{ timestamp, timestampNsPart: 250_000_000, content }],
  });

  execFileSync('./bactrian', ['forward', '--until-caught-up', '--source', 'npm', '--data-dir', `${WORK}/data`]);

  const [envelope, ...others] = eventsFrom('npm');
  assert.deepEqual(others, []);
  assert.equal(envelope.time, timestamp + 0.25);
  assert.deepEqual(envelope.event, { ...content, __topic__: 'login', __source__: 'web-1', '__tag__:team': 'security' });
});

test('@alicloud/log: an index is created, replaced and deleted', async () => {
  await sls.deleteIndex(project, logstore).catch((error) => assert.equal(error.code, 'IndexConfigNotExist'));
  await sls.createIndex(project, logstore, { line: { token: [',', '\n'] } });
  await assert.rejects(sls.createIndex(project, logstore, { line: { token: [','] } }), { code: 'IndexAlreadyExist' });
  assert.deepEqual((await sls.getIndexConfig(project, logstore)).line.token, [',', '\n']);

  await sls.updateIndex(project, logstore, { keys: { status: { type: 'long', doc_value: true } } });
  const replaced = await sls.getIndexConfig(project, logstore);
  assert.equal(replaced.line, undefined);
  assert.equal(replaced.keys.status.type, 'long');

  await sls.deleteIndex(project, logstore);
  await assert.rejects(sls.getIndexConfig(project, logstore), { code: 'IndexConfigNotExist' });
});

test('@alicloud/log: it understands the refusals', async () => {
  const stranger = new Client({ ...key, accessKeySecret: 'other', endpoint });
  await assert.rejects(stranger.getIndexConfig(project, logstore), { code: 'SignatureNotMatch' });
  await assert.rejects(sls.getIndexConfig('other', logstore), { code: 'ProjectNotExist' });
  await assert.rejects(sls.getIndexConfig(project, 'other'), { code: 'LogStoreNotExist' });
});
