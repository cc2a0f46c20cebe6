- routeTemplate:
    id: oss-sync
    description: Uploads a folder to OSS on a schedule.
    parameters:
      - name: folder
        description: Absolute path of the folder to upload.
        required: true
        defaultValue: "{{?source}}"
      - name: source
        description: Another name for folder.
        required: false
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
        description: Whether to run once at the start if a time was missed.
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
        description: How many files are handled at once.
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
      - name: requestTimeout
        description: How long a request may stand still.
        defaultValue: "{{?readTimeout}}"
      - name: readTimeout
        description: Another name for requestTimeout.
        required: false
      - name: retries
        description: How often a request that may yet work is repeated.
        required: false
      - name: reportTo
        description: An endpoint that is sent each result, also a failed one.
        defaultValue: "log:io.bactrian.oss.results?level=DEBUG"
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
        uri: "crontab:oss-sync"
        parameters:
          schedule: "{{schedule}}"
          timeZone: "{{?timeZone}}"
          catchUp: "{{?catchUp}}"
        steps:
          - doTry:
              steps:
                - to:
                    uri: "aliyun-oss:{{bucket}}/{{prefix:}}"
                    parameters:
                      folder: "{{folder}}"
                      region: "{{?region}}"
                      endpoint: "{{?endpoint}}"
                      internal: "{{?internal}}"
                      cname: "{{?cname}}"
                      createBucket: "{{?createBucket}}"
                      maxAge: "{{?maxAge}}"
                      include: "{{?include}}"
                      exclude: "{{?exclude}}"
                      growing: "{{?growing}}"
                      update: "{{?update}}"
                      checksum: "{{?checksum}}"
                      dryRun: "{{?dryRun}}"
                      storageClass: "{{?storageClass}}"
                      parallel: "{{?parallel}}"
                      bandwidth: "{{?bandwidth}}"
                      partSize: "{{?partSize}}"
                      connectTimeout: "{{?connectTimeout}}"
                      requestTimeout: "{{?requestTimeout}}"
                      retries: "{{?retries}}"
                      profile: "{{?profile}}"
                      roleArn: "{{?roleArn}}"
                      externalId: "{{?externalId}}"
                      roleSessionName: "{{?roleSessionName}}"
                      stsEndpoint: "{{?stsEndpoint}}"
                      caFile: "{{?caFile}}"
                      proxy: "{{?proxy}}"
                      ignoreHeaders: true
              doCatch:
                # The journal and the job's figures have the run, and the next one tries again.
                - exception:
                    - io.bactrian.core.Failure
                  steps:
                    - log:
                        loggingLevel: WARN
                        message: "sync: ${body[status]}. ${exception.message} ${exception.remedy}"
          - to: "{{reportTo}}"

- routeTemplate:
    id: oss-watch
    description: Uploads a folder to OSS at the start, soon after it changes, and at an interval.
    parameters:
      - name: folder
        description: Absolute path of the folder to upload.
        required: true
        defaultValue: "{{?source}}"
      - name: source
        description: Another name for folder.
        required: false
      - name: bucket
        description: The bucket's name.
      - name: prefix
        description: The folder in the bucket. By default its root.
        required: false
      - name: scanInterval
        description: The longest time between scans, for changes that raise no event.
        required: false
      - name: settleTime
        description: How long the folder must rest before a scan starts.
        defaultValue: "{{?quietPeriod}}"
      - name: quietPeriod
        description: Another name for settleTime.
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
        description: How many files are handled at once.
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
      - name: requestTimeout
        description: How long a request may stand still.
        defaultValue: "{{?readTimeout}}"
      - name: readTimeout
        description: Another name for requestTimeout.
        required: false
      - name: retries
        description: How often a request that may yet work is repeated.
        required: false
      - name: reportTo
        description: An endpoint that is sent each result, also a failed one.
        defaultValue: "log:io.bactrian.oss.results?level=DEBUG"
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
        uri: "folder-watch:oss-watch"
        parameters:
          folder: "{{folder}}"
          scanInterval: "{{?scanInterval}}"
          settleTime: "{{?settleTime}}"
        steps:
          - doTry:
              steps:
                - to:
                    uri: "aliyun-oss:{{bucket}}/{{prefix:}}"
                    parameters:
                      folder: "{{folder}}"
                      region: "{{?region}}"
                      endpoint: "{{?endpoint}}"
                      internal: "{{?internal}}"
                      cname: "{{?cname}}"
                      createBucket: "{{?createBucket}}"
                      maxAge: "{{?maxAge}}"
                      include: "{{?include}}"
                      exclude: "{{?exclude}}"
                      growing: "{{?growing}}"
                      update: "{{?update}}"
                      checksum: "{{?checksum}}"
                      dryRun: "{{?dryRun}}"
                      storageClass: "{{?storageClass}}"
                      parallel: "{{?parallel}}"
                      bandwidth: "{{?bandwidth}}"
                      partSize: "{{?partSize}}"
                      connectTimeout: "{{?connectTimeout}}"
                      requestTimeout: "{{?requestTimeout}}"
                      retries: "{{?retries}}"
                      profile: "{{?profile}}"
                      roleArn: "{{?roleArn}}"
                      externalId: "{{?externalId}}"
                      roleSessionName: "{{?roleSessionName}}"
                      stsEndpoint: "{{?stsEndpoint}}"
                      caFile: "{{?caFile}}"
                      proxy: "{{?proxy}}"
                      ignoreHeaders: true
              doCatch:
                # The journal and the job's figures have the run, and the next one tries again.
                - exception:
                    - io.bactrian.core.Failure
                  steps:
                    - log:
                        loggingLevel: WARN
                        message: "sync: ${body[status]}. ${exception.message} ${exception.remedy}"
          - to: "{{reportTo}}"
