- routeTemplate:
    id: dataworks-deploy
    description: Deploys DataWorks objects on a schedule, and goes on by itself after an approval.
    parameters:
      - name: projectId
        description: The workspace's numeric id.
      - name: objectIds
        description: Ids of nodes or workflows, separated by commas. Each gets a run, in this order.
      - name: schedule
        description: When to deploy, as a crontab expression.
      - name: timeZone
        description: The schedule's time zone.
        required: false
      - name: catchUp
        description: Whether to run once at the start if a time was missed.
        required: false
      - name: region
        description: Region id of the workspace, such as cn-hangzhou.
        required: false
      - name: endpoint
        description: The service's address, where it does not follow from the region.
        required: false
      - name: description
        description: Text for the description of each run.
        required: false
      - name: stopOnFailure
        description: Whether an object starts only after all before it have completed.
        required: false
      - name: pollInterval
        description: First pause between reads of a run, such as 5s.
        required: false
      - name: maxPollInterval
        description: Longest pause between reads, which bounds how late an approval is noticed.
        required: false
      - name: timeout
        description: How long a run may take before it is reported as not_ready.
        required: false
      - name: dailyBudget
        description: Most calls a day. 0 is no limit.
        required: false
      - name: ignoreWindow
        description: Whether to deploy between 23:30 and 24:00 too, instead of waiting.
        required: false
      - name: reportTo
        description: An endpoint that is sent each result, also one that follows an approval.
        defaultValue: "{{resultUri}}"
      - name: resultUri
        description: Another name for reportTo.
        defaultValue: "log:io.bactrian.dataworks.results?level=DEBUG"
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
        uri: "crontab:dataworks-deploy"
        parameters:
          schedule: "{{schedule}}"
          timeZone: "{{?timeZone}}"
          catchUp: "{{?catchUp}}"
          clustered: true
        steps:
          - doTry:
              steps:
                - to:
                    uri: "aliyun-dataworks:{{projectId}}"
                    parameters:
                      operation: deploy
                      objectIds: "{{objectIds}}"
                      reportTo: "{{reportTo}}"
                      region: "{{?region}}"
                      endpoint: "{{?endpoint}}"
                      description: "{{?description}}"
                      stopOnFailure: "{{?stopOnFailure}}"
                      pollInterval: "{{?pollInterval}}"
                      maxPollInterval: "{{?maxPollInterval}}"
                      timeout: "{{?timeout}}"
                      dailyBudget: "{{?dailyBudget}}"
                      ignoreWindow: "{{?ignoreWindow}}"
                      requestTimeout: "{{?requestTimeout}}"
                      profile: "{{?profile}}"
                      roleArn: "{{?roleArn}}"
                      externalId: "{{?externalId}}"
                      roleSessionName: "{{?roleSessionName}}"
                      stsEndpoint: "{{?stsEndpoint}}"
                      caFile: "{{?caFile}}"
                      proxy: "{{?proxy}}"
                      ignoreHeaders: true
                - log: "deploy: ${body[status]}"
              doCatch:
                # The body is the result either way, and the job's figures have counted it.
                - exception:
                    - io.bactrian.core.Failure
                  steps:
                    - log:
                        loggingLevel: WARN
                        message: "deploy: ${body[status]}. ${exception.message} ${exception.remedy}"
          - to: "{{reportTo}}"

- routeTemplate:
    id: dataworks-inbox
    description: Deploys each release file in a folder once, then moves it to done/ or failed/ beside its result.
    parameters:
      - name: projectId
        description: The workspace's numeric id.
      - name: folder
        description: The folder that release files are dropped in.
        required: true
        defaultValue: "{{?inbox}}"
      - name: inbox
        description: Another name for folder.
        required: false
      - name: confirm
        description: Whether a release file may take objects offline.
        required: false
      - name: settleTime
        description: How long a file must stay unchanged before it is taken.
        required: false
      - name: region
        description: Region id of the workspace, such as cn-hangzhou.
        required: false
      - name: endpoint
        description: The service's address, where it does not follow from the region.
        required: false
      - name: description
        description: Text for the description of each run.
        required: false
      - name: stopOnFailure
        description: Whether an object starts only after all before it have completed.
        required: false
      - name: pollInterval
        description: First pause between reads of a run, such as 5s.
        required: false
      - name: maxPollInterval
        description: Longest pause between reads, which bounds how late an approval is noticed.
        required: false
      - name: timeout
        description: How long a run may take before it is reported as not_ready.
        required: false
      - name: dailyBudget
        description: Most calls a day. 0 is no limit.
        required: false
      - name: ignoreWindow
        description: Whether to deploy between 23:30 and 24:00 too, instead of waiting.
        required: false
      - name: reportTo
        description: An endpoint that is sent each result, also one that follows an approval.
        defaultValue: "{{resultUri}}"
      - name: resultUri
        description: Another name for reportTo.
        defaultValue: "log:io.bactrian.dataworks.results?level=DEBUG"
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
        uri: "aliyun-dataworks:{{projectId}}"
        parameters:
          folder: "{{folder}}"
          confirm: "{{?confirm}}"
          settleTime: "{{?settleTime}}"
          region: "{{?region}}"
          endpoint: "{{?endpoint}}"
          description: "{{?description}}"
          stopOnFailure: "{{?stopOnFailure}}"
          pollInterval: "{{?pollInterval}}"
          maxPollInterval: "{{?maxPollInterval}}"
          timeout: "{{?timeout}}"
          dailyBudget: "{{?dailyBudget}}"
          ignoreWindow: "{{?ignoreWindow}}"
          requestTimeout: "{{?requestTimeout}}"
          profile: "{{?profile}}"
          roleArn: "{{?roleArn}}"
          externalId: "{{?externalId}}"
          roleSessionName: "{{?roleSessionName}}"
          stsEndpoint: "{{?stsEndpoint}}"
          caFile: "{{?caFile}}"
          proxy: "{{?proxy}}"
        steps:
          - choice:
              when:
                - simple: "${body[success]}"
                  steps:
                    - log: "${header.CamelAliyunDataWorksReleaseFile}: ${body[status]}"
              otherwise:
                steps:
                  - log:
                      loggingLevel: WARN
                      message: "${header.CamelAliyunDataWorksReleaseFile}: ${body[status]}. ${body[error][message]} ${body[error][remedy]}"
          - to: "{{reportTo}}"
