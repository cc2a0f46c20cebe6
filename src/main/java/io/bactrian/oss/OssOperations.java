package io.bactrian.oss;

/** What an {@code aliyun-oss} endpoint can do. */
public enum OssOperations {
    sync,
    verify,
    ensureBucket,
    listBuckets,
    list,
    putObject,
    getObject
}
