import gc
import logging
import os
import signal
import unittest

import designant

from .support import need

np, da, distributed = need("numpy"), need("dask.array"), need("distributed")
dask_vectors = need("designant.dask_vectors")

SIZE = 400_000
VECTOR_BYTES = 8 * SIZE


def ratios_to(largest):
    return da.linspace(0, largest, SIZE, chunks=SIZE // 2)


def memory(dask_worker):
    """What the process takes, and how many results and checkpoints it holds."""
    gc.collect()
    return dask_worker.monitor.proc.memory_info().rss, len(dask_worker.data), len(dask_vectors._kept)


def listening_hosts():
    return {c.laddr.ip for c in need("psutil").Process().connections() if c.status == "LISTEN"}


class Threads(unittest.TestCase):
    def test_without_a_cluster(self):
        b = np.arange(1.0, 36).reshape(5, 7)
        for method in ("anderson", "rre", "mmpe"):
            start = da.zeros((5, 7), chunks=(3, 4))
            r = designant.fixed_point(lambda x: (x * b / 70 + b).rechunk(5), start, method)
            self.assertEqual(r.x.chunks, start.chunks)
            np.testing.assert_allclose(r.x.compute(), b / (1 - b / 70), rtol=1e-7)


class Cluster(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        # LocalCluster without dashboards would leave each worker's HTTP port on every interface.
        local = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}
        worker = {"nthreads": 1, "silence_logs": logging.CRITICAL, **local}
        cluster = distributed.SpecCluster(
            scheduler={"cls": distributed.Scheduler, "options": {"port": 0, **local}},
            workers={k: {"cls": distributed.Nanny, "options": worker} for k in range(2)},
            silence_logs=logging.CRITICAL,
        )
        cls.addClassCleanup(cluster.close)
        cls.scheduler, cls.client = cluster.scheduler, distributed.Client(cluster)
        cls.addClassCleanup(cls.client.close)
        hosts = listening_hosts().union(*cls.client.run(listening_hosts).values())
        assert hosts == {"127.0.0.1"}, hosts

    def test_200_steps_gather_no_vector_and_grow_nothing(self):
        ratios, sizes, samples = ratios_to(0.9999).persist(), [], {}
        gather = self.scheduler.handlers["gather"]

        async def watched(keys, **options):
            sizes.extend(self.scheduler.tasks[key].nbytes for key in keys)
            return await gather(keys, **options)

        self.scheduler.handlers["gather"] = watched
        self.addCleanup(self.scheduler.handlers.update, gather=gather)
        options = {"depth": 3, "tolerance": 0, "patience": 1000}
        with designant.Accelerator(0 * ratios, "anderson", **options) as run:
            for step in range(200):
                run.push(ratios * run.x + 1)
                if step % 10 == 5 and (20 < step < 60 or step > 160):
                    workers = np.sum(list(self.client.run(memory).values()), axis=0)
                    samples[step] = (len(self.scheduler.tasks), *workers)
        self.assertEqual(run.result().evaluations, 200)
        self.assertLess(max(sizes), 5000)
        early = np.max([sample for step, sample in samples.items() if step < 100], axis=0)
        late = np.min([sample for step, sample in samples.items() if step > 100], axis=0)
        # A leak of one task, or of a tenth of a vector, in each step would show.
        np.testing.assert_array_less(late - early, [20, 10 * VECTOR_BYTES, 10, 1])
        self.assertEqual([kept for *_, kept in self.client.run(memory).values()], [0, 0])

    def test_a_lost_worker_changes_no_step(self):
        ratios, steps = ratios_to(0.8), []

        def G(x):
            steps.append(None)
            if len(steps) in (5, 15):
                self.client.wait_for_workers(2)
                [holder, *_] = self.client.who_has(distributed.wait(x).done).popitem()[1]
                os.kill(self.client.run(os.getpid, workers=[holder])[holder], signal.SIGKILL)
            return ratios * x + 1

        r = designant.fixed_point(G, da.zeros_like(ratios), "anderson", max_iterations=16)
        local = np.linspace(0, 0.8, SIZE)
        calm = designant.fixed_point(lambda x: local * x + 1, 0 * local, max_iterations=16)
        self.assertEqual(len(steps), 17)
        np.testing.assert_allclose(r.history, calm.history, rtol=1e-5)
        np.testing.assert_allclose(r.x.compute(), calm.x, rtol=1e-9)
