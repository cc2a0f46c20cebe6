package io.bactrian.testing;

import io.bactrian.files.FolderLock;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** Ports for a server that must be told its port in advance. */
public final class Ports {
    private static final int LOWEST = 20_000;
    private static final int HIGHEST = 30_000;

    private Ports() {}

    /** A free one from below the range that the system hands out, so that no other socket is given it meanwhile. */
    public static int reserve() throws IOException {
        while (true) {
            int port = ThreadLocalRandom.current().nextInt(LOWEST, HIGHEST);
            Optional<ServerSocket> socket = occupy(port);
            if (socket.isPresent()) {
                socket.get().close();
                return port;
            }
        }
    }

    /** Listens on a loopback port, unless something else does. */
    public static Optional<ServerSocket> occupy(int port) throws IOException {
        try {
            return Optional.of(new ServerSocket(port, 1, InetAddress.getLoopbackAddress()));
        } catch (BindException e) {
            return Optional.empty();
        }
    }

    /** Waits until no other test, in this JVM or another, uses the console's default port. Close it afterwards. */
    public static FolderLock turnAtDefaultPort() throws IOException {
        Path lock = Path.of("target", "default-port.lock");
        return Patience.eventually()
                .atMost(Duration.ofMinutes(10))
                .until(() -> FolderLock.tryAcquire(lock), Optional::isPresent)
                .orElseThrow();
    }
}
