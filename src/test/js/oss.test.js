const assert = require('node:assert/strict');
const { randomBytes } = require('node:crypto');
const { test } = require('node:test');
const Client = require('ali-oss');
const { key, portOf } = require('./sandbox');

const settings = {
  ...key,
  endpoint: `http://oss-cn-hangzhou.localhost:${portOf('OSS_ENDPOINT')}`,
  region: 'oss-cn-hangzhou',
  bucket: 'demo-bucket',
  authorizationV4: true,
};
const oss = new Client(settings);

test('ali-oss: an object with an awkward name is put, read and deleted', async () => {
  const name = 'one/报告 a+b%20&c=#.txt';
  await oss.put(name, Buffer.from('text'), { meta: { owner: 'audit' } });

  assert.equal((await oss.get(name)).content.toString(), 'text');
  assert.equal((await oss.head(name)).meta.owner, 'audit');
  await oss.delete(name);
  await assert.rejects(oss.get(name), { code: 'NoSuchKey' });
});

test('ali-oss: listings are paged, in both versions', async () => {
  const names = ['list/a', 'list/b c', 'list/d/e'];
  await Promise.all(names.map((name) => oss.put(name, Buffer.from(name))));
  const namesOf = (page) => page.objects.map((object) => object.name);

  const first = await oss.listV2({ prefix: 'list/', 'max-keys': 2 });
  const second = await oss.listV2({ prefix: 'list/', 'continuation-token': first.nextContinuationToken });
  assert.deepEqual([...namesOf(first), ...namesOf(second)], names);
  assert.equal(second.isTruncated, false);

  const folder = await oss.list({ prefix: 'list/', delimiter: '/' });
  assert.deepEqual([namesOf(folder), folder.prefixes], [names.slice(0, 2), ['list/d/']]);
});

test('ali-oss: an upload in parts is put together', async () => {
  const content = randomBytes(250 * 1024);
  await oss.multipartUpload('parts', content, { partSize: 100 * 1024 });

  assert.deepEqual((await oss.get('parts')).content, content);
});

test('ali-oss: buckets are created, listed and described', async () => {
  await oss.putBucket('made-by-npm');

  assert.ok((await oss.listBuckets()).buckets.some((bucket) => bucket.name === 'made-by-npm'));
  assert.equal((await oss.getBucketInfo('made-by-npm')).bucket.Location, 'oss-cn-hangzhou');
  assert.equal((await oss.getBucketVersioning('demo-bucket')).versionStatus, 'Enabled');
});

test('ali-oss: it understands the refusals', async () => {
  await assert.rejects(new Client({ ...settings, accessKeySecret: 'other' }).list(), { code: 'SignatureDoesNotMatch' });
  await assert.rejects(new Client({ ...settings, bucket: 'missing' }).list(), { code: 'NoSuchBucket' });
});
