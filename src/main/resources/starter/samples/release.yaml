# yaml-language-server: $schema=../schemas/release.schema.json
# A DataWorks release. A copy of it in ./releases is deployed by the job in routes/dataworks.yaml.
objectIds: ["7000000000000000001"]
description: A first release
