- routeTemplate:
    id: oss-sync
    description: Uploads a folder to OSS on a schedule.
    parameters:
      - name: source
        description: Absolute path of the folder to upload.
      - name: bucket
        description: The bucket's name.
      - name: prefix
        description: The folder in the bucket. By default its root.
        required: false
      - name: schedule
        description: When to upload, as a crontab expression.
      - name: timeZone
        description: The schedule's time zone.
        required: false
      - name: catchUp
        description: Whether a firing that was missed is made up for.
        required: false
      - name: region
        description: The bucket's region id, such as cn-hangzhou.
        required: false
      - name: endpoint
        description: The service's address, where it does not follow from the region.
        required: false
      - name: internal
        description: Whether to use the region's internal address.
        required: false
      - name: cname
        description: Whether the endpoint is the bucket's custom domain.
        required: false
      - name: createBucket
        description: Whether to create the bucket, private, if it is absent.
        required: false
      - name: maxAge
        description: Upload only files modified within this time, such as 7d. By default all count.
        required: false
      - name: include
        description: Patterns, separated by commas, of the only files that count.
        required: false
      - name: exclude
        description: Patterns, separated by commas, of files and folders to leave out.
        required: false
      - name: growing
        description: Patterns, separated by commas, of files that are only appended to.
        required: false
      - name: update
        description: Whether to keep an object that is newer and was written by someone else.
        required: false
      - name: checksum
        description: Whether to compare the content of every file on every run.
        required: false
      - name: dryRun
        description: Whether only to report what would be uploaded.
        required: false
      - name: storageClass
        description: Standard, IA, Archive, ColdArchive or DeepColdArchive. By default the bucket's.
        required: false
      - name: parallel
        description: Files in work at once.
        required: false
      - name: bandwidth
        description: Most bytes a second, such as 10M. By default there is no limit.
        required: false
      - name: partSize
        description: Larger files go in parts of this size.
        required: false
      - name: connectTimeout
        description: How long to wait for a connection.
        required: false
      - name: readTimeout
        description: How long a request may stand still.
        required: false
      - name: retries
        description: How often a request that may yet work is repeated.
        required: false
    route:
      from:
        uri: "crontab:oss-sync"
        parameters:
          schedule: "RAW({{schedule}})"
          timeZone: "{{?timeZone}}"
          catchUp: "{{?catchUp}}"
        steps:
          - doTry:
              steps:
                - to:
                    uri: "aliyun-oss:{{bucket}}/{{prefix:}}"
                    parameters:
                      source: "RAW({{source}})"
                      region: "{{?region}}"
                      endpoint: "{{?endpoint}}"
                      internal: "{{?internal}}"
                      cname: "{{?cname}}"
                      createBucket: "{{?createBucket}}"
                      maxAge: "{{?maxAge}}"
                      include: "RAW({{?include}})"
                      exclude: "RAW({{?exclude}})"
                      growing: "RAW({{?growing}})"
                      update: "{{?update}}"
                      checksum: "{{?checksum}}"
                      dryRun: "{{?dryRun}}"
                      storageClass: "{{?storageClass}}"
                      parallel: "{{?parallel}}"
                      bandwidth: "{{?bandwidth}}"
                      partSize: "{{?partSize}}"
                      connectTimeout: "{{?connectTimeout}}"
                      readTimeout: "{{?readTimeout}}"
                      retries: "{{?retries}}"
              doCatch:
                # The journal and the job's figures have the run, and the next one tries again.
                - exception:
                    - io.bactrian.core.Failure
                  steps:
                    - log:
                        loggingLevel: WARN
                        message: "sync: ${body[status]}. ${exception.message} ${exception.remedy}"

- routeTemplate:
    id: oss-watch
    description: Uploads a folder to OSS at the start, soon after it changes, and at an interval.
    parameters:
      - name: source
        description: Absolute path of the folder to upload.
      - name: bucket
        description: The bucket's name.
      - name: prefix
        description: The folder in the bucket. By default its root.
        required: false
      - name: scanInterval
        description: The longest time between scans, for changes that raise no event.
        required: false
      - name: quietPeriod
        description: How long the folder must rest before a scan starts.
        required: false
      - name: region
        description: The bucket's region id, such as cn-hangzhou.
        required: false
      - name: endpoint
        description: The service's address, where it does not follow from the region.
        required: false
      - name: internal
        description: Whether to use the region's internal address.
        required: false
      - name: cname
        description: Whether the endpoint is the bucket's custom domain.
        required: false
      - name: createBucket
        description: Whether to create the bucket, private, if it is absent.
        required: false
      - name: maxAge
        description: Upload only files modified within this time, such as 7d. By default all count.
        required: false
      - name: include
        description: Patterns, separated by commas, of the only files that count.
        required: false
      - name: exclude
        description: Patterns, separated by commas, of files and folders to leave out.
        required: false
      - name: growing
        description: Patterns, separated by commas, of files that are only appended to.
        required: false
      - name: update
        description: Whether to keep an object that is newer and was written by someone else.
        required: false
      - name: checksum
        description: Whether to compare the content of every file on every run.
        required: false
      - name: dryRun
        description: Whether only to report what would be uploaded.
        required: false
      - name: storageClass
        description: Standard, IA, Archive, ColdArchive or DeepColdArchive. By default the bucket's.
        required: false
      - name: parallel
        description: Files in work at once.
        required: false
      - name: bandwidth
        description: Most bytes a second, such as 10M. By default there is no limit.
        required: false
      - name: partSize
        description: Larger files go in parts of this size.
        required: false
      - name: connectTimeout
        description: How long to wait for a connection.
        required: false
      - name: readTimeout
        description: How long a request may stand still.
        required: false
      - name: retries
        description: How often a request that may yet work is repeated.
        required: false
    route:
      from:
        uri: "folder-watch:oss-watch"
        parameters:
          source: "RAW({{source}})"
          scanInterval: "{{?scanInterval}}"
          quietPeriod: "{{?quietPeriod}}"
        steps:
          - doTry:
              steps:
                - to:
                    uri: "aliyun-oss:{{bucket}}/{{prefix:}}"
                    parameters:
                      source: "RAW({{source}})"
                      region: "{{?region}}"
                      endpoint: "{{?endpoint}}"
                      internal: "{{?internal}}"
                      cname: "{{?cname}}"
                      createBucket: "{{?createBucket}}"
                      maxAge: "{{?maxAge}}"
                      include: "RAW({{?include}})"
                      exclude: "RAW({{?exclude}})"
                      growing: "RAW({{?growing}})"
                      update: "{{?update}}"
                      checksum: "{{?checksum}}"
                      dryRun: "{{?dryRun}}"
                      storageClass: "{{?storageClass}}"
                      parallel: "{{?parallel}}"
                      bandwidth: "{{?bandwidth}}"
                      partSize: "{{?partSize}}"
                      connectTimeout: "{{?connectTimeout}}"
                      readTimeout: "{{?readTimeout}}"
                      retries: "{{?retries}}"
              doCatch:
                # The journal and the job's figures have the run, and the next one tries again.
                - exception:
                    - io.bactrian.core.Failure
                  steps:
                    - log:
                        loggingLevel: WARN
                        message: "sync: ${body[status]}. ${exception.message} ${exception.remedy}"
