package io.bactrian.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.aliyun.oss.HttpMethod;
import com.aliyun.oss.common.auth.Credentials;
import com.aliyun.oss.common.auth.DefaultCredentials;
import com.aliyun.oss.common.comm.RequestMessage;
import com.aliyun.oss.common.comm.SignVersion;
import com.aliyun.oss.internal.ResponseParsers;
import com.aliyun.oss.internal.signer.OSSSignerBase;
import com.aliyun.oss.internal.signer.OSSSignerParams;
import com.aliyun.oss.model.GenericRequest;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds our signatures and our reading of listings to the SDK's. */
class WireTest {
    private static final String REGION = "cn-hangzhou";
    private static final Credentials KEY = new DefaultCredentials("id", "secret");
    private static final String LISTING = """
            <?xml version="1.0" encoding="UTF-8"?>
            <ListBucketResult xmlns="http://doc.oss-cn-hangzhou.aliyuncs.com">
              <Name>backups</Name>
              <Prefix/>
              <MaxKeys>2</MaxKeys>
              <IsTruncated>true</IsTruncated>
              <NextContinuationToken>Cg%2B=</NextContinuationToken>
              <Contents>
                <Key> a &amp; <![CDATA[<b>]]>%2B日 </Key>
                <LastModified>2027-01-01T00:00:00.000Z</LastModified>
                <ETag>&quot;AB-2&quot;</ETag>
                <Owner><ID>1</ID><Size>7</Size></Owner>
                <Size>5000000000</Size>
                <StorageClass>IA</StorageClass>
              </Contents>
              <CommonPrefixes><Prefix>c/</Prefix></CommonPrefixes>
              <KeyCount>2</KeyCount>
            </ListBucketResult>""";

    private final Signer signer = new Signer(REGION);

    @Provide
    Arbitrary<String> keys() {
        return Arbitraries.of("a", "/", "..", " ", "+", "%2F", "*", "~", "&", "=", "\n", "\u0001", "日", "😀")
                .list()
                .ofMaxSize(5)
                .map(parts -> "k" + String.join("", parts) + "z");
    }

    @Property(seed = "1", tries = 200)
    void signaturesAreTheSdks(@ForAll("keys") String text, @ForAll HttpMethod method, @ForAll boolean temporary) {
        Credentials credentials = temporary ? new DefaultCredentials("STS.id", "other", "token") : KEY;
        assertSignedAlike(credentials, "/", () -> request(method, null, null, text));
        assertSignedAlike(credentials, "/backups/", () -> request(method, "backups", null, text));
        assertSignedAlike(credentials, "/backups/" + text, () -> request(method, "backups", text, text));
    }

    private void assertSignedAlike(Credentials credentials, String path, Supplier<RequestMessage> request) {
        OSSSignerParams scope = new OSSSignerParams(path, credentials);
        scope.setProduct("oss");
        scope.setRegion(REGION);
        RequestMessage theirs = request.get();
        OSSSignerBase.createRequestSigner(SignVersion.V4, scope).sign(theirs);
        Instant then = DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssX", Locale.ROOT)
                .parse(theirs.getHeaders().get("x-oss-date"), Instant::from);

        RequestMessage ours = request.get();
        signer.sign(ours, credentials, then);
        assertThat(ours.getHeaders()).isEqualTo(theirs.getHeaders());
    }

    private static RequestMessage request(HttpMethod method, String bucket, String key, String value) {
        RequestMessage request = new RequestMessage(new GenericRequest(), bucket, key);
        request.setBucket(bucket);
        request.setKey(key);
        request.setMethod(method);
        request.addParameter("uploads", null);
        request.addParameter("prefix", "");
        request.addParameter("uploadId", value);
        request.addParameter("partNumber", "1");
        request.addHeader("Content-Type", "text/plain ");
        request.addHeader("Content-MD5", "AA==");
        request.addHeader("Content-Length", "1");
        request.addHeader("X-Oss-Storage-Class", "IA");
        return request;
    }

    @Test
    void aSignerThatRunsPastMidnightSignsAsANewOneDoes() {
        Instant midnight = Instant.parse("2027-01-01T00:00:00Z");
        signer.sign(request(HttpMethod.GET, null, null, "x"), KEY, midnight.minusMillis(1));
        RequestMessage next = request(HttpMethod.GET, null, null, "x");
        RequestMessage fresh = request(HttpMethod.GET, null, null, "x");
        signer.sign(next, KEY, midnight);
        new Signer(REGION).sign(fresh, KEY, midnight);

        assertThat(next.getHeaders()).isEqualTo(fresh.getHeaders()).containsEntry("x-oss-date", "20270101T000000Z");
    }

    @Test
    void aListingIsReadAsTheSdkReadsIt() throws Exception {
        var theirs = ResponseParsers.parseListObjectsV2(bytes(LISTING.replaceFirst(" xmlns=\"[^\"]*\"", "")));
        var object = theirs.getObjectSummaries().get(0);

        assertThat(PageOperation.read(bytes(LISTING)))
                .isEqualTo(new OssClient.Page(
                        List.of(new RemoteObject(
                                object.getKey(),
                                object.getSize(),
                                object.getETag(),
                                "2027-01-01T00:00:00.000Z",
                                object.getStorageClass())),
                        theirs.getNextContinuationToken()));
    }

    @Test
    void keysAndTheTokenAreDecodedWhereverTheReplySaysSo() throws Exception {
        OssClient.Page page =
                PageOperation.read(bytes(LISTING.replace("<KeyCount>", "<EncodingType>url</EncodingType><KeyCount>")));

        assertThat(page.objects()).extracting(RemoteObject::key).containsExactly(" a & <b>+日 ");
        assertThat(page.nextToken()).isEqualTo("Cg+=");
    }

    @ParameterizedTest
    @ValueSource(strings = {"KeyCount", "NextContinuationToken", "Key", "ETag", "LastModified"})
    void aListingThatLacksAPartIsRefused(String name) {
        assertThatThrownBy(() -> PageOperation.read(bytes(LISTING.replace(name + ">", "Other>"))))
                .hasMessage("The listing has no " + name);
    }

    @Test
    void aListingThatIsCutAnywhereOrHasADoctypeIsRefused() {
        Stream.concat(
                        IntStream.range(0, LISTING.length()).mapToObj(end -> LISTING.substring(0, end)),
                        Stream.of("<!DOCTYPE a [<!ENTITY n '0'>]><a><KeyCount>&n;</KeyCount></a>"))
                .forEach(text -> assertThatThrownBy(() -> PageOperation.read(bytes(text)), "%s", text)
                        .isInstanceOf(XMLStreamException.class));
    }

    private static InputStream bytes(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }
}
