package io.bactrian.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An HTTP proxy that asks for a login, and then tunnels to a port of this machine. */
public final class TunnelProxy implements AutoCloseable {
    private static final String LOGIN = "ada:pass:word";
    private static final Pattern CONNECT = Pattern.compile("CONNECT \\S+:(\\d+) ");

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Integer> ports = new CopyOnWriteArrayList<>();

    public TunnelProxy() throws IOException {
        inBackground(() -> {
            while (true) {
                Socket client = listener.accept();
                inBackground(() -> serve(client));
            }
        });
    }

    public String urlWithLogin() {
        return "http://" + LOGIN + "@127.0.0.1:" + listener.getLocalPort();
    }

    /** The target of each tunnel that was opened. */
    public List<Integer> tunnelledPorts() {
        return List.copyOf(ports);
    }

    private long serve(Socket client) throws IOException {
        try (client) {
            String head = readHead(new DataInputStream(client.getInputStream()));
            Matcher connect = CONNECT.matcher(head);
            if (!connect.lookingAt() || !head.contains(Base64.getEncoder().encodeToString(LOGIN.getBytes(UTF_8)))) {
                answer(
                        client,
                        "407 Login\r\nProxy-Authenticate: Basic realm=\"test\"\r\nContent-Length: 0\r\nConnection: close");
                return 0;
            }
            try (Socket target = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(connect.group(1)))) {
                ports.add(target.getPort());
                answer(client, "200 OK");
                inBackground(() -> target.getInputStream().transferTo(client.getOutputStream()));
                return client.getInputStream().transferTo(target.getOutputStream());
            }
        }
    }

    private static String readHead(DataInputStream request) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            head.append((char) request.readUnsignedByte());
        }
        return head.toString();
    }

    private static void answer(Socket client, String statusAndHeaders) throws IOException {
        client.getOutputStream().write(("HTTP/1.1 " + statusAndHeaders + "\r\n\r\n").getBytes(UTF_8));
    }

    /** Each task ends with an exception when its socket closes, which is of no interest. */
    private void inBackground(Callable<Long> task) {
        threads.submit(task);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }
}
