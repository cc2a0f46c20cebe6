package io.bactrian.cloud;

import io.bactrian.core.ErrorCode;
import io.bactrian.core.Failure;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Whom a connection trusts. */
public final class Tls {
    private Tls() {}

    /** A context that trusts the authorities in a PEM file, or Java's own when there is none. */
    public static SSLContext context(@Nullable String caFile) {
        return context(null, trust(caFile));
    }

    public static SSLContext context(KeyManager @Nullable [] identity, X509TrustManager trust) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(identity, new TrustManager[] {trust}, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java runtime has no TLS", e);
        }
    }

    public static X509TrustManager trust(@Nullable String caFile) {
        try {
            KeyStore authorities = null;
            if (caFile != null) {
                authorities = KeyStore.getInstance(KeyStore.getDefaultType());
                authorities.load(null, null);
                for (Certificate certificate : Pem.certificates(Path.of(caFile))) {
                    authorities.setCertificateEntry("ca-" + authorities.size(), certificate);
                }
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(authorities);
            return (X509TrustManager) factory.getTrustManagers()[0];
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("Cannot set up certificate checks", e);
        }
    }

    /** What to present to the other side: a PEM certificate chain and its key. */
    public static KeyManager[] identity(Path certificateFile, Path keyFile) {
        try {
            char[] unused = "in-memory".toCharArray();
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            Certificate[] chain = Pem.certificates(certificateFile).toArray(Certificate[]::new);
            store.setKeyEntry(
                    "identity", Pem.privateKey(keyFile, chain[0].getPublicKey().getAlgorithm()), unused, chain);
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(store, unused);
            return factory.getKeyManagers();
        } catch (GeneralSecurityException | IOException e) {
            throw new Failure(
                    ErrorCode.InvalidCertificate,
                    "Cannot use " + certificateFile + " with " + keyFile + ": " + Failure.reason(e) + ".",
                    "Give a PEM certificate and the key that belongs to it.",
                    e);
        }
    }

    /** Whether an error, or one of its causes, is a refused certificate. */
    public static boolean isRefusedCertificate(Throwable error) {
        return Failure.causes(error)
                .anyMatch(
                        cause -> cause instanceof CertificateException || cause instanceof SSLPeerUnverifiedException);
    }
}
