package io.bactrian.console;

import io.hawt.jmx.JMXSecurity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.management.MalformedObjectNameException;
import javax.management.ObjectName;
import javax.management.openmbean.CompositeDataSupport;
import javax.management.openmbean.OpenDataException;
import javax.management.openmbean.TabularData;
import javax.management.openmbean.TabularDataSupport;

/** Answers Hawtio's questions from the allow-list, so that it offers no button that would be refused. */
final class Permissions extends JMXSecurity {
    private final AllowList allowList = new AllowList();

    @Override
    public boolean canInvoke(String objectName) {
        return parse(objectName)
                .filter(name -> !allowList.isObjectNameHidden(name))
                .isPresent();
    }

    @Override
    public boolean canInvoke(String objectName, String method) {
        return parse(objectName)
                .filter(name -> allowList.isOperationAllowed(name, method))
                .isPresent();
    }

    @Override
    public boolean canInvoke(String objectName, String method, String[] argumentTypes) {
        return canInvoke(objectName, method + "(" + String.join(",", argumentTypes) + ")");
    }

    @Override
    public TabularData canInvoke(Map<String, List<String>> questions) throws OpenDataException {
        TabularData answers = new TabularDataSupport(CAN_INVOKE_TABULAR_TYPE);
        for (Map.Entry<String, List<String>> question : questions.entrySet()) {
            String name = question.getKey();
            for (String method : question.getValue().isEmpty() ? Set.of("") : Set.copyOf(question.getValue())) {
                Object[] row = {name, method, method.isEmpty() ? canInvoke(name) : canInvoke(name, method)};
                answers.put(new CompositeDataSupport(CAN_INVOKE_RESULT_ROW_TYPE, CAN_INVOKE_RESULT_COLUMNS, row));
            }
        }
        return answers;
    }

    @Override
    protected String getDefaultObjectName() {
        return "hawtio:type=security,area=jmx,name=AllowList";
    }

    private static Optional<ObjectName> parse(String objectName) {
        try {
            return Optional.of(new ObjectName(objectName));
        } catch (MalformedObjectNameException e) {
            return Optional.empty();
        }
    }
}
