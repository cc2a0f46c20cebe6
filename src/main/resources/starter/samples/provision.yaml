# yaml-language-server: $schema=../schemas/provision.schema.json
# A Flink instance. A copy of it in ./flink gets its plan and quote from the job in routes/flink.yaml.
name: analytics
instance_type: PayAsYouGo
vpc_id: vpc-sandbox
vswitch_id: vsw-sandbox
cu_count: 4
namespaces:
  - {name: etl, cu_count: 2}
