package io.bactrian.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.cloud.Tls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;

/**
 * A self-signed certificate with its key, made once per test run by the JDK's keytool.
 *
 * @param certificate a PEM file, which also serves as the CA file that trusts it
 */
public record TestCertificate(Path certificate, Path key) {
    private static final Map<String, TestCertificate> MADE = new ConcurrentHashMap<>();

    /** Valid for 127.0.0.1 and localhost. */
    public static TestCertificate loopback() {
        return MADE.computeIfAbsent("localhost", name -> make(name, "-ext", "san=ip:127.0.0.1,dns:localhost"));
    }

    /** Valid for one common name alone, as Splunk's stock certificate is. */
    public static TestCertificate named(String commonName) {
        return MADE.computeIfAbsent(commonName, TestCertificate::make);
    }

    /** For a server that presents this certificate, and trusts it in clients. */
    public SSLContext serverContext() {
        return Tls.context(Tls.identity(certificate, key), Tls.trust(certificate.toString()));
    }

    private static TestCertificate make(String name, String... extensions) {
        try {
            Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "certificate");
            Path file = folder.resolve("store.p12");
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
            command.addAll(List.of(
                    "-J-XX:TieredStopAtLevel=1 -genkeypair -alias test -keyalg EC -storepass testing".split(" ")));
            command.addAll(List.of("-dname", "CN=" + name, "-keystore", file.toString()));
            command.addAll(List.of(extensions));
            assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
            char[] password = "testing".toCharArray();
            KeyStore store = KeyStore.getInstance(file.toFile(), password);
            return new TestCertificate(
                    pem(
                            folder.resolve("certificate.pem"),
                            "CERTIFICATE",
                            store.getCertificate("test").getEncoded()),
                    pem(
                            folder.resolve("key.pem"),
                            "PRIVATE KEY",
                            store.getKey("test", password).getEncoded()));
        } catch (IOException | GeneralSecurityException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Path pem(Path file, String label, byte[] der) throws IOException {
        String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
        return Files.writeString(file, "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n");
    }
}
