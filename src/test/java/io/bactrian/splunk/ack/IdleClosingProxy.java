package io.bactrian.splunk.ack;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Passes connections on to a loopback port, and closes each that stays silent after a reply. */
final class IdleClosingProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger closed = new AtomicInteger();

    IdleClosingProxy(int port, Duration idleTime) throws IOException {
        var unused = threads.submit(() -> {
            while (true) {
                Socket client = listener.accept();
                client.setSoTimeout((int) idleTime.toMillis());
                var relay = threads.submit(() -> relay(client, new Socket(InetAddress.getLoopbackAddress(), port)));
            }
        });
    }

    private int relay(Socket client, Socket server) throws IOException {
        // Set by the reply's bytes and cleared by the request's.
        AtomicInteger answered = new AtomicInteger();
        try (client;
                server) {
            var unused = threads.submit(() -> {
                byte[] bytes = new byte[8192];
                for (int count; (count = server.getInputStream().read(bytes)) > 0; ) {
                    answered.set(1);
                    client.getOutputStream().write(bytes, 0, count);
                }
                return 0;
            });
            byte[] bytes = new byte[8192];
            while (true) {
                try {
                    int count = client.getInputStream().read(bytes);
                    if (count < 0) {
                        return 0;
                    }
                    answered.set(0);
                    server.getOutputStream().write(bytes, 0, count);
                } catch (SocketTimeoutException e) {
                    // The second silence in a row, so that a whole idle time has passed since the reply.
                    if (answered.get() > 0 && answered.incrementAndGet() > 2) {
                        return closed.incrementAndGet();
                    }
                }
            }
        }
    }

    String url() {
        return "http://127.0.0.1:" + listener.getLocalPort();
    }

    int closedConnections() {
        return closed.get();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }
}
