package io.bactrian.splunk.http;

import static java.util.Objects.requireNonNullElse;

import io.bactrian.cloud.Tls;
import io.bactrian.splunk.HecConfiguration;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.X509TrustManager;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.DefaultHostnameVerifier;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.client5.http.ssl.HttpClientHostnameVerifier;
import org.apache.hc.client5.http.ssl.NoopHostnameVerifier;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;

/** How Splunk's certificate is checked, and which one we present. */
final class HecTls {
    private HecTls() {}

    static TlsSocketStrategy of(HecConfiguration options) {
        String certificate = options.getClientCertFile();
        KeyManager[] identity = certificate == null
                ? null
                : Tls.identity(
                        Path.of(certificate), Path.of(requireNonNullElse(options.getClientKeyFile(), certificate)));
        if (options.isInsecure()) {
            return new DefaultClientTlsStrategy(
                    Tls.context(identity, new TrustAll()),
                    HostnameVerificationPolicy.CLIENT,
                    NoopHostnameVerifier.INSTANCE);
        }
        SSLContext context = Tls.context(identity, Tls.trust(options.getCaFile()));
        String name = options.getServerName();
        return name == null
                ? new DefaultClientTlsStrategy(context)
                : new DefaultClientTlsStrategy(context, HostnameVerificationPolicy.CLIENT, new ExpectedName(name));
    }

    private record ExpectedName(String name) implements HttpClientHostnameVerifier {
        @Override
        public void verify(String host, X509Certificate certificate) throws SSLException {
            new DefaultHostnameVerifier().verify(name, certificate);
        }

        @Override
        public boolean verify(String host, SSLSession session) {
            return new DefaultHostnameVerifier().verify(name, session);
        }
    }

    private static final class TrustAll implements X509TrustManager {
        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) {}

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) {}

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
