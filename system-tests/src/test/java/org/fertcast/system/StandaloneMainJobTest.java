package org.fertcast.system;

import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Shared;

class StandaloneMainJobTest extends MainJobContract {
    @Override
    Api api() {
        return Shared.standalone().api();
    }
}
