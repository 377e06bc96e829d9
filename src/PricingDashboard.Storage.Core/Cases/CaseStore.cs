using Microsoft.EntityFrameworkCore;
using PricingDashboard.Engine;
using PricingDashboard.Engine.Cases;
using PricingDashboard.Formats;
using PricingDashboard.Formats.Input;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Storage;

/// <summary>Immutable cases, each with the files that it was read from.</summary>
public sealed class CaseStore(IDbContextFactory<PricingContext> database, InputLimits limits)
{
    private readonly UploadStore<CaseRow, CaseFileRow, StoredCase, MarketCase> uploads = new(database, "case");

    /// <summary>Reads the files and stores the case. Without a name it takes the first file's.</summary>
    /// <exception cref="InputException">A file is refused, and nothing is stored.</exception>
    public Task<StoredCase> AddAsync(
        string? name,
        IReadOnlyList<InputFile> files,
        CaseReadOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        Task.Run(
            () =>
            {
                var reading = CaseReader.Read(
                    files,
                    (options ?? new()) with
                    {
                        Limits = limits,
                        AllowsNetworkAlone = true,
                    }
                );
                var chosen = string.IsNullOrWhiteSpace(name) && files.Count > 0 ? files[0].Title() : name;
                return SaveAsync(Describe(Names.NewId(), chosen, reading, files), reading.Case, files, cancellation);
            },
            cancellation
        );

    /// <summary>Stores a changed copy of a case. Without a name it takes the parent's and the first change.</summary>
    /// <exception cref="InputException">There is no such case, or a change does not fit it.</exception>
    public Task<StoredCase> DeriveAsync(
        string parentId,
        string? name,
        IReadOnlyList<CaseChange> changes,
        CancellationToken cancellation = default
    ) =>
        Task.Run(
            async () =>
            {
                var parent = await GetAsync(parentId, cancellation);
                if (changes.Count == 0)
                {
                    throw new InputException("Add at least one change.");
                }

                var changed = CaseChanges.Apply(await LoadAsync(parentId, cancellation), changes);
                var others = changes.Count > 1 ? $" (first of {changes.Count} changes)" : "";
                var chosen = string.IsNullOrWhiteSpace(name)
                    ? $"{Brief(parent.Name)}: {Brief(changed.Descriptions[0].Split(" (was ")[0])}{others}"
                    : name;
                return await AddDerivedAsync(parent, chosen, changed, changes, cancellation);

                static string Brief(string text) =>
                    text.Length <= 80 ? text : text[..(char.IsHighSurrogate(text[78]) ? 78 : 79)] + "…";
            },
            cancellation
        );

    /// <summary>Stores a case that has its parent's shape and times.</summary>
    /// <param name="parent">What it was made from.</param>
    /// <param name="name">Its own.</param>
    /// <param name="changed">Its content, a sentence for each change, and warnings to add to the parent's.</param>
    /// <param name="changes">Those that can be made again.</param>
    /// <param name="cancellation">Stops waiting.</param>
    public Task<StoredCase> AddDerivedAsync(
        StoredCase parent,
        string name,
        ChangedCase changed,
        IReadOnlyList<CaseChange> changes,
        CancellationToken cancellation = default
    )
    {
        var facts = new StoredCase(Names.NewId(), Names.Checked(name))
        {
            Counts = parent.Counts,
            LacksOffers = parent.LacksOffers,
            FirstTime = parent.FirstTime,
            LastTime = parent.LastTime,
            Warnings = [.. changed.Warnings.Union(parent.Warnings)],
            Derivation = new(parent.Id, parent.Name, changes, changed.Descriptions),
        };
        return SaveAsync(facts, changed.Case, [], cancellation);
    }

    /// <summary>Samples first, then the newest.</summary>
    public Task<IReadOnlyList<StoredCase>> ListAsync(CancellationToken cancellation = default) =>
        uploads.ListAsync(cancellation);

    public Task<StoredCase?> FindAsync(string id, CancellationToken cancellation = default) =>
        uploads.FindAsync(id, cancellation);

    /// <exception cref="InputException">There is no such case.</exception>
    public Task<MarketCase> LoadAsync(string id, CancellationToken cancellation = default) =>
        uploads.LoadAsync(id, cancellation);

    /// <exception cref="InputException">There is no such case, or it has no offers yet.</exception>
    public async Task<MarketCase> LoadForPricingAsync(string id, CancellationToken cancellation = default) =>
        await GetAsync(id, cancellation) is { LacksOffers: true } waiting
            ? throw new InputException(
                $"'{waiting.Name}' has no offers, so it cannot be priced yet. "
                    + "Fill in its offers sheet, and upload that on the case's page or together with the network."
            )
            : await LoadAsync(id, cancellation);

    /// <summary>The uploaded bytes, in the order of <see cref="StoredCase.FileNames"/>.</summary>
    public async Task<IReadOnlyList<InputFile>> FilesAsync(string id, CancellationToken cancellation = default) =>
        await uploads.FilesAsync(id, null, cancellation);

    /// <summary>One uploaded file, by its position in <see cref="StoredCase.FileNames"/>.</summary>
    public async Task<InputFile?> FileAsync(string id, int position, CancellationToken cancellation = default) =>
        (await uploads.FilesAsync(id, position, cancellation)).SingleOrDefault();

    /// <exception cref="InputException">There is no such case.</exception>
    public async Task<StoredCase> GetAsync(string id, CancellationToken cancellation = default) =>
        await FindAsync(id, cancellation) ?? throw uploads.Unknown(id);

    /// <summary>The case of a run, which outlives its deletion.</summary>
    public async Task<StoredCase> OfRunAsync(StoredRun run, CancellationToken cancellation = default) =>
        await uploads.FindKeptAsync(run.CaseId, cancellation) ?? throw uploads.Unknown(run.CaseId);

    /// <summary>Also from the bin, for work that began before the case was deleted.</summary>
    /// <exception cref="InputException">It is gone for good.</exception>
    public Task<MarketCase> LoadKeptAsync(string id) => uploads.LoadKeptAsync(id);

    internal Task<bool> IsTakenAsync(string id, CancellationToken cancellation) =>
        uploads.IsTakenAsync(id, cancellation);

    internal static StoredCase Describe(string id, string? name, CaseReading reading, IReadOnlyList<InputFile> files) =>
        new(id, Names.Checked(name))
        {
            Counts = CaseCounts.Of(reading.Case),
            FirstTime = reading.Case.Times is [var first, ..] ? CentralTime.Of(first) : null,
            LastTime = reading.Case.Times is [.., var last] ? CentralTime.Of(last) : null,
            LacksOffers = reading.LacksOffers,
            Tables = reading.Tables,
            Warnings = reading.Warnings,
            FileNames = [.. files.Select(file => file.Name)],
        };

    internal async Task<StoredCase> SaveAsync(
        StoredCase facts,
        MarketCase content,
        IReadOnlyList<InputFile> files,
        CancellationToken cancellation
    )
    {
        facts = facts with { CreatedAt = DateTimeOffset.UtcNow, Author = Actor.Current.Name };
        var row = new CaseRow
        {
            Id = facts.Id,
            Name = facts.Name,
            IsSample = facts.IsSample,
            CreatedAt = facts.CreatedAt.UtcDateTime,
        };
        await uploads.SaveAsync(row, facts, content, files, cancellation);
        return facts;
    }
}
