package io.bactrian.monitor;

import java.util.List;

/** An endpoint that {@code doctor} can check against its service, without the endpoint being started. */
public interface Diagnosable {

    /** Checks with reads only, unless {@code write} allows a set-up test that cleans up after itself. */
    List<Finding> diagnose(boolean write);
}
