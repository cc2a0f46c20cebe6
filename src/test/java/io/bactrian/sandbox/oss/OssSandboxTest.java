package io.bactrian.sandbox.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.aliyun.oss.ClientBuilderConfiguration;
import com.aliyun.oss.OSS;
import com.aliyun.oss.OSSClientBuilder;
import com.aliyun.oss.OSSException;
import com.aliyun.oss.common.auth.DefaultCredentialProvider;
import com.aliyun.oss.common.comm.SignVersion;
import com.aliyun.oss.model.CompleteMultipartUploadRequest;
import com.aliyun.oss.model.GetObjectRequest;
import com.aliyun.oss.model.InitiateMultipartUploadRequest;
import com.aliyun.oss.model.ListObjectsV2Request;
import com.aliyun.oss.model.ListObjectsV2Result;
import com.aliyun.oss.model.PartETag;
import com.aliyun.oss.model.UploadPartRequest;
import io.bactrian.sandbox.SandboxService;
import io.bactrian.sandbox.Signing;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds the sandbox to the service's rules, with the SDK's stock client. */
class OssSandboxTest {
    private static final String BUCKET = OssSandbox.BUCKET;

    private final OssSandbox sandbox = new OssSandbox().seed();
    private final List<OSS> clients = new ArrayList<>();
    private OSS oss;

    @BeforeEach
    void start() throws IOException {
        sandbox.start(0);
        oss = client(SandboxService.SECRET_KEY, OssSandbox.REGION, options -> {});
    }

    @AfterEach
    void stop() {
        clients.forEach(OSS::shutdown);
        sandbox.close();
    }

    private OSS client(String secret, String region, Consumer<ClientBuilderConfiguration> change) {
        ClientBuilderConfiguration options = new ClientBuilderConfiguration();
        options.setSignatureVersion(SignVersion.V4);
        change.accept(options);
        OSS client = OSSClientBuilder.create()
                .endpoint(sandbox.url())
                .region(region)
                .credentialsProvider(new DefaultCredentialProvider(SandboxService.ACCESS_KEY, secret))
                .clientConfiguration(options)
                .build();
        clients.add(client);
        return client;
    }

    private static void assertRefused(String code, Runnable request) {
        assertThatThrownBy(request::run)
                .isInstanceOfSatisfying(
                        OSSException.class,
                        error -> assertThat(error.getErrorCode()).isEqualTo(code));
    }

    @Test
    void signsAKnownRequestRightly() {
        String scope = "20261221/cn-hangzhou/oss/aliyun_v4_request";
        String request = "GET\n/bkt/\nencoding-type=url&list-type=2&prefix=p%2F\n"
                + "x-oss-content-sha256:UNSIGNED-PAYLOAD\nx-oss-date:20261221T054903Z\n\n\nUNSIGNED-PAYLOAD";
        assertThat(Signatures.sign(
                        "OSS4", Signing.derivedKey("aliyun_v4sk", scope), "20261221T054903Z", scope, request))
                .isEqualTo("f9d2a5a156cbb1ae063e9f4ac86dbc15f7d5544a2dc70363ea9ad8517f6ef596");
    }

    @Test
    void refusesWhatIsNotSignedForThisKeyRegionAndTime() {
        String secret = SandboxService.SECRET_KEY;
        assertRefused(
                "SignatureDoesNotMatch",
                () -> client("wrong", OssSandbox.REGION, options -> {}).listBuckets());
        assertRefused(
                "AccessDenied",
                () -> client(secret, "cn-beijing", options -> {}).getBucketInfo(BUCKET));
        assertRefused(
                "AccessDenied",
                () -> client(secret, OssSandbox.REGION, options -> options.setSignatureVersion(SignVersion.V1))
                        .listBuckets());
        assertRefused(
                "RequestTimeTooSkewed",
                () -> client(secret, OssSandbox.REGION, options -> options.setTickOffset(0))
                        .listBuckets());
    }

    @Test
    void storesAnObjectWithItsDigests() throws IOException {
        oss.putObject(BUCKET, "a+b/../~", new ByteArrayInputStream("123456789".getBytes(UTF_8)));
        assertThat(Long.toUnsignedString(oss.headObject(BUCKET, "a+b/../~").getServerCRC()))
                .isEqualTo("11051210869376104954");
        assertThat(oss.getObject(new GetObjectRequest(BUCKET, "a+b/../~").withRange(1, 3))
                        .getObjectContent())
                .hasContent("234");
        assertRefused("NoSuchBucket", () -> oss.headObject("absent", "a"));
    }

    @Test
    void pagesThroughFolders() {
        List.of("a/1", "a/2", "b", "c/1")
                .forEach(key -> sandbox.bucket(BUCKET).orElseThrow().put(key, new byte[0]));
        ListObjectsV2Request request =
                new ListObjectsV2Request(BUCKET).withDelimiter("/").withMaxKeys(1);
        List<String> seen = new ArrayList<>();
        ListObjectsV2Result page;
        do {
            page = oss.listObjectsV2(request);
            seen.addAll(page.getCommonPrefixes());
            page.getObjectSummaries().forEach(object -> seen.add(object.getKey()));
            request.setContinuationToken(page.getNextContinuationToken());
        } while (page.isTruncated());
        assertThat(seen).containsExactly("a/", "b", "c/");
    }

    @Test
    void checksPartsWhenTheyAreJoined() {
        String id = oss.initiateMultipartUpload(new InitiateMultipartUploadRequest(BUCKET, "k"))
                .getUploadId();
        List<PartETag> parts = IntStream.of(1, 2)
                .mapToObj(number -> oss.uploadPart(new UploadPartRequest(
                                BUCKET, "k", id, number, new ByteArrayInputStream(new byte[9]), 9))
                        .getPartETag())
                .toList();
        Consumer<List<PartETag>> complete = tags ->
                oss.completeMultipartUpload(new CompleteMultipartUploadRequest(BUCKET, "k", id, new ArrayList<>(tags)));
        assertRefused("EntityTooSmall", () -> complete.accept(parts));
        assertRefused("InvalidPart", () -> complete.accept(List.of(new PartETag(1, "00"))));
        complete.accept(parts.subList(0, 1));
        assertRefused("NoSuchUpload", () -> complete.accept(parts.subList(0, 1)));
    }
}
