package org.fertcast.demography.method;

import org.fertcast.demography.forecast.Method;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;

/** The same contract for every other method. It is the library's longest test, so it starts first. */
@Tag("slow")
@Order(1)
class SlowMethodContractTest extends MethodContractTest {

    @Override
    boolean covers(Method method) {
        return !super.covers(method);
    }
}
