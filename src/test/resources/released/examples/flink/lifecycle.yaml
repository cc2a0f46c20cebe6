# The whole life of one instance. It buys and deletes, so try it against `bactrian sandbox`.
# Every write waits for its read-back. The first step that fails ends the chain, and none is ever sent twice.
- route:
    id: flink-lifecycle
    from:
      uri: "timer:flink-lifecycle?repeatCount=1&delay=0"
      steps:
        - doTry:
            steps:
              # Waits for RUNNING, and leaves the new id in a header for the steps below.
              - to:
                  uri: "aliyun-flink:cn-hangzhou"
                  parameters:
                    operation: create
                    name: trial
                    instanceType: PayAsYouGo
                    vpcId: "{{flink.vpc:vpc-sandbox}}"
                    vswitchId: "{{flink.vswitch:vsw-sandbox}}"
                    cuCount: 2
                    maxPrice: 5
                    confirm: true
              # Never delete an instance that merely has the same name.
              - validate:
                  simple: "${body[status]} == 'completed'"
              - to: "aliyun-flink:cn-hangzhou?operation=tag_resources&tags=purpose:trial&confirm=true"
              - to: "aliyun-flink:cn-hangzhou?operation=untag_resources&tagKeys=purpose&confirm=true"
              - to: "aliyun-flink:cn-hangzhou?operation=describe"
              - log: "${header.CamelAliyunFlinkInstanceId} is ${body[data][instances][0][status]}"
              - to: "aliyun-flink:cn-hangzhou?operation=delete&forceConfirmation=true"
              - removeHeader:
                  name: CamelAliyunFlinkInstanceId
              - to: "aliyun-flink:cn-hangzhou?operation=describe&name=trial"
              - validate:
                  simple: "${body[data][total_count]} == 0"
              - setBody:
                  constant: completed
            doCatch:
              - exception:
                  - java.lang.Exception
                steps:
                  - setBody:
                      simple: "incomplete, blocked at ${body[operation]}: ${exception.message}"
        - to: "{{flink.reportTo:log:flink-lifecycle}}"
