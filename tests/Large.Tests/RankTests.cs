using System.Collections.Concurrent;
using StoScf.Integrals;
using StoScf.Runtime.Ranks;
using StoScf.Runtime.Runs;

namespace StoScf.Large.Tests;

/// <summary>The ranks' protocol, with threads for ranks. The second suite runs it on real MPI.</summary>
public sealed class RankTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(20)]
    public async Task Ranks_give_the_bits_of_one_process_for_task_after_task(int size)
    {
        int packets = 0;
        (RankLeader leader, Task helpers) = Start(
            size, (subject, _) => Interlocked.Add(ref packets, subject == Subject.Packets ? 1 : 0), default);
        foreach ((Basis.MolecularBasis basis, Execution execution) in new[]
        {
            (Cases.SmallChain, new Execution()),
            (Cases.Random(new Random(size)), Cases.OnDisk),
        })
        {
            Cases.AssertSameBits(
                IntegralEngine.Compute(basis, Cases.Loose),
                IntegralEngine.Compute(basis, Cases.Loose, execution, new() { Ranks = leader }));
        }

        leader.Dismiss();
        await helpers;
        Assert.True(packets > 0);
        Assert.Equal(2, leader.Threads(2 * size));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    public async Task Ranks_share_the_vectors_and_give_the_bits_of_one_process(int size)
    {
        var options = new IntegralOptions { Cholesky = 1e-5 };
        (RankLeader leader, Task helpers) = Start(size, (_, _) => { }, default);

        MolecularIntegrals alone = IntegralEngine.Compute(Cases.SmallChain, options);
        MolecularIntegrals shared = IntegralEngine.Compute(Cases.SmallChain, options, new Execution(), new() { Ranks = leader });

        Assert.InRange(shared.Repulsion.BytesInMemory, 1, 0.7 * alone.Repulsion.BytesInMemory);
        Cases.AssertSameBits(alone, shared);
        Assert.Equal(Scf.ScfSolver.Solve(alone).Density, Scf.ScfSolver.Solve(shared).Density);
        shared.Repulsion.Dispose();
        leader.Dismiss();
        await helpers;
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1e-4)]
    public async Task Ranks_give_the_long_range_integrals_of_one_process(double? threshold)
    {
        IntegralOptions options = Cases.Loose with { Omega = 0.5, Cholesky = threshold };
        (RankLeader leader, Task helpers) = Start(3, (_, _) => { }, default);

        MolecularIntegrals alone = IntegralEngine.Compute(Cases.SmallChain, options);
        MolecularIntegrals shared = IntegralEngine.Compute(Cases.SmallChain, options, new Execution(), new() { Ranks = leader });

        Cases.AssertSameBits(alone with { Repulsion = alone.LongRange! }, shared with { Repulsion = shared.LongRange! });
        Assert.Equal(Scf.ScfSolver.Solve(alone).Density, Scf.ScfSolver.Solve(shared).Density);
        shared.Release();
        leader.Dismiss();
        await helpers;
    }

    [Theory]
    [InlineData(true, "Rank 1 on .* failed. Its memory ran out.")]
    [InlineData(false, "damaged on its way from rank 1")]
    public void A_failure_reaches_the_leader(bool throws, string message)
    {
        using var end = new CancellationTokenSource();
        void Spoil(Subject subject, byte[] body)
        {
            if (subject == Subject.Packets)
            {
                body[^1] ^= throws ? throw new InsufficientMemoryException() : (byte)1;
            }
        }

        (RankLeader leader, _) = Start(2, Spoil, end.Token);

        Assert.Matches(
            message,
            Assert.Throws<IOException>(
                () => IntegralEngine.Compute(Cases.SmallChain, Cases.Loose, new(), new() { Ranks = leader })).Message);
        Assert.True(leader.IsBusy);
        end.Cancel();
    }

    [Fact]
    public void A_rank_of_another_build_is_refused()
    {
        using var end = new CancellationTokenSource();

        var refusal = Assert.Throws<MpiSetupException>(() => Start(2, (_, body) => body[0] ^= 1, end.Token));

        Assert.StartsWith("Rank 1 runs another build", refusal.Message, StringComparison.Ordinal);
        end.Cancel();
    }

    [Theory]
    [InlineData("OMPI_COMM_WORLD_SIZE=4 SLURM_STEP_NUM_TASKS=2", 4, "libmpi.so.40")]
    [InlineData("PMI_SIZE=3 SLURM_STEP_NUM_TASKS=1", 3, "libmpich.so.12")]
    [InlineData("SLURM_STEP_NUM_TASKS=8", 8, "libmpi.so.40")]
    [InlineData("STOSCF_MPI_LIBRARY=/opt/libmpi.so", null, "/opt/libmpi.so")]
    public void The_launcher_picks_the_library(string environment, int? size, string library)
    {
        var variables = environment.Split(' ').Select(entry => entry.Split('=')).ToDictionary(entry => entry[0], entry => entry[1]);

        var launcher = Launcher.Detect(variables.GetValueOrDefault);

        Assert.Equal((size, library), (launcher.Size, launcher.Libraries[0]));
    }

    [Theory]
    [InlineData("SLURM_PROCID=1", 1)]
    [InlineData("PMIX_RANK=1", 1)]
    [InlineData("SLURM_PROCID=0 PMI_RANK=1", 1)]
    [InlineData("SLURM_PROCID=1 OMPI_COMM_WORLD_RANK=2", 2)]
    [InlineData("SLURM_NTASKS=4", null)]
    public void The_innermost_launcher_gives_the_rank(string environment, int? rank) => Assert.Equal(
        rank, Launcher.Rank(environment.Split(' ').Select(entry => entry.Split('=')).ToDictionary(e => e[0], e => e[1]).GetValueOrDefault));

    [Fact]
    public void A_library_that_does_not_load_is_explained_in_the_loader_s_words()
    {
        string message = Assert.Throws<MpiSetupException>(() => MpiLibrary.Start(new Launcher("", 2, ["/missing/libmpi.so"]))).Message;

        Assert.Contains("/missing/libmpi.so", message.Split("The loader said:")[1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_library_is_explained() =>
        Assert.Contains(
            "Install Open MPI or MPICH",
            Assert.Throws<MpiSetupException>(() => MpiLibrary.Start(new Launcher("", 2, ["/missing/libmpi.so"]))).Message,
            StringComparison.Ordinal);

    private static (RankLeader Leader, Task Helpers) Start(int size, Action<Subject, byte[]> onSend, CancellationToken end)
    {
        ConcurrentQueue<Message>[] inboxes = [.. Enumerable.Range(0, size).Select(_ => new ConcurrentQueue<Message>())];
        Task helpers = Task.WhenAll(Enumerable.Range(1, size - 1).Select(rank => Task.Factory.StartNew(
            () => RankHelper.Serve(
                new Channel(rank, inboxes, onSend), new Execution { Threads = 1 + (rank % 2), Cancellation = end }, shareThreads: false),
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        return (new RankLeader(new Channel(0, inboxes, (_, _) => { }), shareThreads: true, end), helpers);
    }

    private sealed class Channel(int own, ConcurrentQueue<Message>[] inboxes, Action<Subject, byte[]> onSend) : IRankChannel
    {
        public int Rank => own;

        public int Size => inboxes.Length;

        public void Send(int rank, Subject subject, ReadOnlySpan<byte> body)
        {
            byte[] copy = body.ToArray();
            onSend(subject, copy);
            inboxes[rank].Enqueue(new Message(own, subject, copy));
        }

        public Message? Poll() => inboxes[own].TryDequeue(out Message message) ? message : null;
    }
}
