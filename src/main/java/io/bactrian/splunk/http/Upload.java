package io.bactrian.splunk.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.io.HttpClientConnection;
import org.apache.hc.core5.http.io.ResponseOutOfOrderStrategy;
import org.apache.hc.core5.http.io.entity.AbstractHttpEntity;
import org.apache.hc.core5.util.Timeout;

/**
 * One writing of a request's body. A server may answer, as with 413, and close before it has read the body; the write
 * then fails and the answer is lost. A careful upload asks first and looks for an answer between slices, which is slow.
 */
final class Upload extends AbstractHttpEntity {
    /** Lets a careful upload end as soon as an answer has come. */
    static final ResponseOutOfOrderStrategy EARLY_ANSWER = Upload::hasEarlyAnswer;

    private static final int SLICE_BYTES = 32 * 1024;

    private final Payload payload;
    private final boolean careful;
    private boolean begun;
    private boolean written;

    Upload(Payload payload, boolean careful) {
        super(ContentType.APPLICATION_JSON, payload.encoding());
        this.payload = payload;
        this.careful = careful;
    }

    private static boolean hasEarlyAnswer(
            ClassicHttpRequest request, HttpClientConnection connection, InputStream in, long written, long next)
            throws IOException {
        return request.containsHeader(HttpHeaders.EXPECT) && connection.isDataAvailable(Timeout.ONE_MILLISECOND);
    }

    boolean isCareful() {
        return careful;
    }

    /** A smaller body is in the socket before the server can close it. */
    static boolean mayBeCutOff(Payload payload) {
        return payload.length() > 2 * SLICE_BYTES;
    }

    boolean hasBegun() {
        return begun;
    }

    boolean wasCutOff() {
        return begun && !written;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        begun = true;
        payload.writeTo(out, careful ? SLICE_BYTES : payload.length());
        out.flush();
        written = true;
    }

    @Override
    public long getContentLength() {
        return payload.length();
    }

    @Override
    public boolean isRepeatable() {
        return true;
    }

    @Override
    public boolean isStreaming() {
        return false;
    }

    @Override
    public InputStream getContent() {
        throw new UnsupportedOperationException("An upload is only written");
    }

    @Override
    public void close() {}
}
