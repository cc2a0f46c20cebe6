package io.bactrian.oss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.aliyun.oss.common.auth.CredentialsProvider;
import com.aliyun.oss.common.comm.RequestMessage;
import com.aliyun.oss.common.comm.ResponseMessage;
import com.aliyun.oss.common.comm.ServiceClient;
import com.aliyun.oss.common.parser.ResponseParseException;
import com.aliyun.oss.internal.OSSOperation;
import com.aliyun.oss.internal.OSSRequestMessageBuilder;
import com.aliyun.oss.internal.OSSUtils;
import com.aliyun.oss.model.GenericRequest;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** ListObjectsV2, read as a stream. The SDK's own builds a document, which is half the work of an idle run. */
final class PageOperation extends OSSOperation {
    PageOperation(ServiceClient transport, CredentialsProvider credentials) {
        super(transport, credentials);
    }

    OssClient.Page fetch(String bucket, Map<String, String> query) {
        RequestMessage request = new OSSRequestMessageBuilder(getInnerClient())
                .setEndpoint(getEndpoint())
                .setBucket(bucket)
                .setParameters(query)
                .setOriginalRequest(new GenericRequest(bucket))
                .build();
        request.addParameter("list-type", "2");
        // Control characters would break the XML.
        request.addParameter("encoding-type", "url");
        return doOperation(request, PageOperation::parse, bucket, null, true);
    }

    private static OssClient.Page parse(ResponseMessage response) throws ResponseParseException {
        try {
            return read(requireNonNullElse(response.getContent(), InputStream.nullInputStream()));
        } catch (XMLStreamException | IllegalArgumentException e) {
            throw new ResponseParseException(e.getMessage(), e);
        } finally {
            OSSUtils.safeCloseResponse(response);
        }
    }

    static OssClient.Page read(InputStream body) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        XMLStreamReader xml = factory.createXMLStreamReader(body);
        xml.nextTag();
        Map<String, String> page = new HashMap<>();
        List<RemoteObject> objects = new ArrayList<>();
        while (xml.nextTag() == XMLStreamReader.START_ELEMENT) {
            if (xml.getLocalName().equals("Contents")) {
                objects.add(object(xml));
            } else {
                page.put(xml.getLocalName(), text(xml));
            }
        }
        // Some other document must not pass for an empty bucket.
        require(page.get("KeyCount"), "KeyCount");
        UnaryOperator<String> decode =
                "url".equals(page.get("EncodingType")) ? text -> URLDecoder.decode(text, UTF_8) : text -> text;
        objects.replaceAll(object -> object.withKey(decode.apply(object.key())));
        return new OssClient.Page(
                objects,
                Boolean.parseBoolean(page.get("IsTruncated"))
                        ? decode.apply(require(page.get("NextContinuationToken"), "NextContinuationToken"))
                        : null);
    }

    private static RemoteObject object(XMLStreamReader xml) throws XMLStreamException {
        Map<String, String> fields = new HashMap<>();
        while (xml.nextTag() == XMLStreamReader.START_ELEMENT) {
            fields.put(xml.getLocalName(), text(xml));
        }
        return new RemoteObject(
                require(fields.get("Key"), "Key"),
                Long.parseLong(require(fields.get("Size"), "Size")),
                OSSUtils.trimQuotes(require(fields.get("ETag"), "ETag")),
                require(fields.get("LastModified"), "LastModified"),
                fields.get("StorageClass"));
    }

    /** Reads to the end of the element, which may hold others, as Owner does. */
    private static String text(XMLStreamReader xml) throws XMLStreamException {
        String text = "";
        for (int depth = 1; depth > 0; ) {
            switch (xml.next()) {
                case XMLStreamReader.START_ELEMENT -> depth++;
                case XMLStreamReader.END_ELEMENT -> depth--;
                case XMLStreamReader.CHARACTERS, XMLStreamReader.CDATA -> text = text.concat(xml.getText());
                default -> {}
            }
        }
        return text;
    }

    private static String require(@Nullable String value, String name) throws XMLStreamException {
        if (value == null || value.isEmpty()) {
            throw new XMLStreamException("The listing has no " + name);
        }
        return value;
    }
}
