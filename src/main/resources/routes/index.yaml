- routeTemplate:
    id: index-apply
    description: Watches a folder of index files and applies each one that changes.
    parameters:
      - name: folder
        description: Contains <project>/<logstore>.json or .yaml.
      - name: region
        description: Region id of the projects, such as cn-hangzhou.
        required: false
      - name: endpoint
        description: The service's address, if it is not the region's.
        required: false
      - name: merge
        description: true changes only the settings that are in each file; otherwise a file is the whole index.
        required: false
      - name: confirm
        description: true also applies changes that remove something or change a type; otherwise they wait.
        required: false
      - name: settleTime
        description: How long a file must stay the same before it is applied.
        required: false
      - name: reportTo
        description: Endpoint that gets the result for each file.
        defaultValue: "log:index-apply?level=DEBUG"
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
        uri: "aliyun-sls-index:*/*"
        parameters:
          folder: "{{folder}}"
          region: "{{?region}}"
          endpoint: "{{?endpoint}}"
          merge: "{{?merge}}"
          requestTimeout: "{{?requestTimeout}}"
          profile: "{{?profile}}"
          roleArn: "{{?roleArn}}"
          externalId: "{{?externalId}}"
          roleSessionName: "{{?roleSessionName}}"
          stsEndpoint: "{{?stsEndpoint}}"
          caFile: "{{?caFile}}"
          proxy: "{{?proxy}}"
          confirm: "{{?confirm}}"
          settleTime: "{{?settleTime}}"
        steps:
          - to: "{{reportTo}}"

- routeTemplate:
    id: index-drift
    description: Compares a folder of index files with the live indexes on a schedule. It never writes.
    parameters:
      - name: folder
        description: Contains <project>/<logstore>.json or .yaml.
      - name: schedule
        description: When to compare, as a crontab expression.
        defaultValue: "0 * * * *"
      - name: timeZone
        description: The schedule's time zone, such as Asia/Shanghai. The default is the machine's.
        required: false
      - name: catchUp
        description: Whether to run once at the start if a time was missed.
        required: false
      - name: region
        description: Region id of the projects, such as cn-hangzhou.
        required: false
      - name: endpoint
        description: The service's address, if it is not the region's.
        required: false
      - name: merge
        description: true compares only what each file names.
        required: false
      - name: reportTo
        description: Endpoint that gets the plan when there is drift, or when a logstore could not be compared.
        defaultValue: "log:index-drift?level=DEBUG"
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
        uri: "crontab:index-drift"
        parameters:
          schedule: "{{schedule}}"
          timeZone: "{{?timeZone}}"
          catchUp: "{{?catchUp}}"
          clustered: true
        steps:
          # One logstore that cannot be compared must not hide the drift of the others.
          - doTry:
              steps:
                - to:
                    uri: "aliyun-sls-index:*/*"
                    parameters:
                      operation: plan
                      folder: "{{folder}}"
                      region: "{{?region}}"
                      endpoint: "{{?endpoint}}"
                      merge: "{{?merge}}"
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
                        loggingLevel: ERROR
                        logName: io.bactrian.index.drift
                        message: "Route ${routeId}: ${body[error][message]} ${body[error][remedy]}"
          - filter:
              simple: "${body[data]} != null && ${body[data][drift]} == true"
              steps:
                - log:
                    loggingLevel: WARN
                    logName: io.bactrian.index.drift
                    message: "Route ${routeId}: the live index differs from its file in ${body[data][drifted]}."
          - filter:
              simple: "${header.CamelBactrianStatus} != 'unchanged'"
              steps:
                - to: "{{reportTo}}"
