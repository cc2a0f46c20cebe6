const assert = require('node:assert/strict');
const { test } = require('node:test');
const OpenApi = require('@alicloud/openapi-client');
const { RuntimeOptions } = require('@alicloud/tea-util');
const { key, portOf } = require('./sandbox');

function service(variable, version, credentials = key) {
  const endpoint = `127.0.0.1:${portOf(variable)}`;
  const client = new OpenApi.default(new OpenApi.Config({ ...credentials, endpoint, protocol: 'HTTP' }));
  const style = { version, protocol: 'HTTP', pathname: '/', authType: 'AK', style: 'RPC' };
  return async (method, action, request) => {
    const call = new OpenApi.Params({ ...style, method, action, reqBodyType: 'formData', bodyType: 'json' });
    return (await client.callApi(call, new OpenApi.OpenApiRequest(request), new RuntimeOptions({}))).body;
  };
}

const dataworks = service('DATAWORKS_ENDPOINT', '2024-05-18');
const flink = service('FLINK_ENDPOINT', '2021-10-28');

test('@alicloud/openapi-client: a DataWorks run is created and read', async () => {
  const body = { ProjectId: 10001, Type: 'Online', ObjectIds: '["7000000000000000001"]', Description: '发布 a+b *~&' };
  const { Id } = await dataworks('POST', 'CreatePipelineRun', { body });

  const { Pipeline } = await dataworks('GET', 'GetPipelineRun', { query: { ProjectId: '10001', Id } });
  assert.equal(Pipeline.Id, Id);
  assert.ok(Pipeline.Stages.length > 0);
});

test('@alicloud/openapi-client: a Flink instance is listed and tagged', async () => {
  const { Instances } = await flink('GET', 'DescribeInstances', { query: { Region: 'cn-hangzhou' } });
  const query = { RegionId: 'cn-hangzhou', ResourceType: 'vvpinstance', 'ResourceId.1': Instances[0].InstanceId };
  const value = "数据 a+b *~'()!&=";

  await flink('POST', 'TagResources', { query: { ...query, 'Tag.1.Key': 'team', 'Tag.1.Value': value } });

  const { TagResources } = await flink('POST', 'ListTagResources', { query });
  assert.deepEqual(
    TagResources.map((tag) => tag.TagValue),
    [value],
  );
});

test('@alicloud/openapi-client: it understands the refusals', async () => {
  const stranger = service('FLINK_ENDPOINT', '2021-10-28', { ...key, accessKeySecret: 'other' });
  await assert.rejects(stranger('GET', 'DescribeSupportedRegions', {}), { code: 'SignatureDoesNotMatch' });
  await assert.rejects(flink('GET', 'DescribeNothing', {}), { code: 'InvalidAction.NotFound' });
});
