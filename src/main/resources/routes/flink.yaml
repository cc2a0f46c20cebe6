- routeTemplate:
    id: flink-provision
    description: Provisions each file dropped in a folder, then moves it to done/ or failed/ beside its result.
    parameters:
      - name: folder
        description: The folder that provision files are dropped in.
      - name: region
        description: The one region that files may be for. With any, each file names its own.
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
        description: Time between reads while the service is at work. Default 30s.
        required: false
      - name: timeout
        description: How long each wait may take. Default 10m.
        required: false
      - name: settleTime
        description: How long a file must stay unchanged before it is taken.
        defaultValue: 2s
      - name: reportTo
        description: An endpoint that is sent each result.
        defaultValue: "log:io.bactrian.flink.results?level=DEBUG"
    route:
      from:
        uri: "file:{{folder}}"
        parameters:
          include: "RAW([^.#~].*\\.(ya?ml|json))"
          exclude: "RAW(.*\\.result\\.json)"
          sortBy: "file:name"
          readLock: changed
          readLockMinAge: "{{settleTime}}"
          readLockCheckInterval: 100
          readLockMinLength: 0
          # A marker would outlive kill -9. Two takers of one file are safe: they take turns at the instance.
          readLockMarkerFile: false
          initialDelay: 0
          # A file left in place would buy its instance again after that had been deleted.
          move: "${exchangeProperty.outcome}/${file:onlyname}"
          moveFailed: "${exchangeProperty.outcome}/${file:onlyname}"
        steps:
          - setProperty:
              name: outcome
              constant: failed
          - doTry:
              steps:
                - to:
                    uri: "aliyun-flink:{{region}}"
                    parameters:
                      operation: provision
                      confirm: "{{?confirm}}"
                      maxPrice: "{{?maxPrice}}"
                      scope: "{{?scope}}"
                      endpoint: "{{?endpoint}}"
                      pollInterval: "{{?pollInterval}}"
                      timeout: "{{?timeout}}"
                - setProperty:
                    name: outcome
                    constant: done
                - log: "${file:onlyname}: ${body[status]}"
              doCatch:
                - exception:
                    - io.bactrian.core.Failure
                  steps:
                    - log:
                        loggingLevel: WARN
                        message: "${file:onlyname}: ${body[status]}. ${exception.message} ${exception.remedy}"
          - to:
              uri: "file:{{folder}}"
              parameters:
                fileName: "${exchangeProperty.outcome}/${file:onlyname}.result.json"
                tempPrefix: "."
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
        description: Whether a run that was missed while Bactrian was down is made up at start.
        required: false
      - name: endpoint
        description: The service's address, where it does not follow from the region.
        required: false
      - name: reportTo
        description: An endpoint that is sent each result, also a failed one.
        defaultValue: "log:io.bactrian.flink.results?level=DEBUG"
    route:
      from:
        uri: "crontab:flink-inventory"
        parameters:
          schedule: "RAW({{schedule}})"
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
              doCatch:
                - exception:
                    - io.bactrian.core.Failure
                  steps:
                    - log:
                        loggingLevel: WARN
                        message: "inventory: ${exception.message} ${exception.remedy}"
          - to: "{{reportTo}}"
