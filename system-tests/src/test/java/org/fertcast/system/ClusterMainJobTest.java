package org.fertcast.system;

import org.fertcast.system.harness.Api;
import org.fertcast.system.harness.Shared;

class ClusterMainJobTest extends MainJobContract {
    @Override
    Api api() {
        return Shared.cluster().api();
    }
}
