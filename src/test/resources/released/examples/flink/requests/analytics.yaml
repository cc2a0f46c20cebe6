# A provision file, not a route: bactrian flink provision --file analytics.yaml --dry-run
region_id: cn-hangzhou
name: analytics
instance_type: PayAsYouGo
vpc_id: vpc-sandbox
vswitch_id: vsw-sandbox
cu_count: 8
namespaces:
  - name: etl
    cu_count: 4
  - name: adhoc
    cpu: 2
    memory_gb: 8
tags:
  team: data
  env: prod
