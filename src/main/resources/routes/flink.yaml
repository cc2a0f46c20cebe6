- routeTemplate:
    id: flink-provision
    description: Provisions each file dropped in a folder, then moves it to done/ or failed/ beside its result.
    parameters:
      - name: folder
        description: The folder that provision files are dropped in.
      - name: region
        description: The one region that files may be for. With *, each file names its own.
        defaultValue: any
      - name: confirm
        description: true buys what the files describe; otherwise each is refused with its plan and quote.
        required: false
      - name: maxPrice
        description: The most that one file may cost, in the currency of the account.
        required: false
      - name: scope
        description: create-query refuses to tag an instance that exists. It cannot widen the installation's scope.
        required: false
      - name: endpoint
        description: The service's address, where it does not follow from the region.
        required: false
      - name: pollInterval
        description: Time between reads while the service is at work.
        required: false
      - name: timeout
        description: How long each wait may take.
        required: false
      - name: settleTime
        description: How long a file must stay unchanged before it is taken.
        defaultValue: 2s
      - name: reportTo
        description: An endpoint that is sent each result.
        defaultValue: "log:io.bactrian.flink.results?level=DEBUG"
      - name: requestTimeout
        description: How long one request may take.
        required: false
      - name: profile
        description: The Alibaba Cloud CLI profile to take credentials from.
        required: false
      - name: roleArn
        description: A RAM role to assume, as acs:ram::ACCOUNT:role/NAME.
        required: false
      - name: externalId
        description: The external id that the role's trust policy asks for.
        required: false
      - name: roleSessionName
        description: The name of the role's session in audit logs.
        required: false
      - name: stsEndpoint
        description: The address of STS, which gives out the keys of roles.
        required: false
      - name: caFile
        description: PEM file of the certificate authorities to trust.
        required: false
      - name: proxy
        description: HTTP proxy as http://host:port, or none.
        required: false
    route:
      from:
        uri: "aliyun-flink:{{region}}"
        parameters:
          folder: "{{folder}}"
          settleTime: "{{settleTime}}"
          confirm: "{{?confirm}}"
          maxPrice: "{{?maxPrice}}"
          scope: "{{?scope}}"
          endpoint: "{{?endpoint}}"
          requestTimeout: "{{?requestTimeout}}"
          profile: "{{?profile}}"
          roleArn: "{{?roleArn}}"
          externalId: "{{?externalId}}"
          roleSessionName: "{{?roleSessionName}}"
          stsEndpoint: "{{?stsEndpoint}}"
          caFile: "{{?caFile}}"
          proxy: "{{?proxy}}"
          pollInterval: "{{?pollInterval}}"
          timeout: "{{?timeout}}"
        steps:
          - choice:
              when:
                - simple: "${body[success]}"
                  steps:
                    - log: "${header.CamelFileName}: ${body[status]}"
              otherwise:
                steps:
                  - log:
                      loggingLevel: WARN
                      message: "${header.CamelFileName}: ${body[status]}. ${body[error][message]} ${body[error][remedy]}"
          - to: "{{reportTo}}"

- routeTemplate:
    id: flink-inventory
    description: Takes stock of a region's instances on a schedule, as metrics and as a message. It never writes.
    parameters:
      - name: region
        description: Region id, such as cn-hangzhou.
      - name: schedule
        description: When to take stock, as a crontab expression.
        defaultValue: "0 * * * *"
      - name: timeZone
        description: The schedule's time zone, such as Asia/Shanghai. The default is the machine's.
        required: false
      - name: catchUp
        description: Whether to run once at the start if a time was missed.
        required: false
      - name: endpoint
        description: The service's address, where it does not follow from the region.
        required: false
      - name: reportTo
        description: An endpoint that is sent each result, also a failed one.
        defaultValue: "log:io.bactrian.flink.results?level=DEBUG"
      - name: requestTimeout
        description: How long one request may take.
        required: false
      - name: profile
        description: The Alibaba Cloud CLI profile to take credentials from.
        required: false
      - name: roleArn
        description: A RAM role to assume, as acs:ram::ACCOUNT:role/NAME.
        required: false
      - name: externalId
        description: The external id that the role's trust policy asks for.
        required: false
      - name: roleSessionName
        description: The name of the role's session in audit logs.
        required: false
      - name: stsEndpoint
        description: The address of STS, which gives out the keys of roles.
        required: false
      - name: caFile
        description: PEM file of the certificate authorities to trust.
        required: false
      - name: proxy
        description: HTTP proxy as http://host:port, or none.
        required: false
    route:
      from:
        uri: "crontab:flink-inventory"
        parameters:
          schedule: "{{schedule}}"
          timeZone: "{{?timeZone}}"
          catchUp: "{{?catchUp}}"
          clustered: true
        steps:
          - doTry:
              steps:
                - to:
                    uri: "aliyun-flink:{{region}}"
                    parameters:
                      operation: inventory
                      endpoint: "{{?endpoint}}"
                      requestTimeout: "{{?requestTimeout}}"
                      profile: "{{?profile}}"
                      roleArn: "{{?roleArn}}"
                      externalId: "{{?externalId}}"
                      roleSessionName: "{{?roleSessionName}}"
                      stsEndpoint: "{{?stsEndpoint}}"
                      caFile: "{{?caFile}}"
                      proxy: "{{?proxy}}"
                      ignoreHeaders: true
              doCatch:
                - exception:
                    - io.bactrian.core.Failure
                  steps:
                    - log:
                        loggingLevel: WARN
                        message: "inventory: ${exception.message} ${exception.remedy}"
          - to: "{{reportTo}}"
