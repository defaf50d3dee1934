package org.fertcast.demography.method;

import org.fertcast.demography.forecast.Method;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;

/**
 * Runs the tests that every forecasting method must pass on the slow methods, which the superclass leaves out. It is
 * the library's longest test, so it starts first.
 */
@Tag("slow")
@Order(1)
class SlowMethodContractTest extends MethodContractTest {

    @Override
    boolean covers(Method method) {
        return !super.covers(method);
    }
}
