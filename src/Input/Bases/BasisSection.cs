using StoScf.Basis;

namespace StoScf.Input;

/// <summary>Reads <c>basis</c>, and gives each atom its shells.</summary>
internal static class BasisSection
{
    /// <summary>The key that serves every atom without an entry.</summary>
    private const string DefaultKey = "default";

    /// <summary>The shells of each site, or null if there was a problem.</summary>
    public static IReadOnlyList<Shell>[]? Read(YamlNode node, Place place, List<Site> sites, string folder)
    {
        int errors = place.Findings.ErrorCount;
        IReadOnlyList<Shell>[] shells = [];
        if (node is MapNode map && !NamesFile(map))
        {
            shells = ReadByAtom(map, place, sites, folder);
        }
        else if (node is ScalarNode name && IsName(name))
        {
            Source source = Named(name);
            shells = [.. sites.Select(site => source.For(site.Atom.AtomicNumber))];
        }
        else
        {
            place.Error(
                node.IsEmpty ? "'basis' has no value." : "Shells and files belong to one element each.",
                "Name a built-in set, as in 'basis: stoscf-2z', or write a line an element, as in 'H: [1s 1.24]' or 'H: {file: H.basis}'.");
        }

        return place.Findings.ErrorCount == errors ? shells : null;
    }

    private static IReadOnlyList<Shell>[] ReadByAtom(MapNode map, Place place, List<Site> sites, string folder)
    {
        var entries = new Dictionary<string, Assignment>(StringComparer.OrdinalIgnoreCase);
        Assignment? fallback = null;
        bool allKeysRead = true;
        foreach ((ScalarNode key, YamlNode value) in map.Entries)
        {
            if (KeySet.Root.Keys.Contains(key.Text))
            {
                key.Place.Error($"'{key.Text}' is not a key of 'basis'.", KeySet.BasisFile.Advise(key.Text, out _));
            }
            else if (Characters.Plain(key.Text).Equals(DefaultKey, StringComparison.OrdinalIgnoreCase))
            {
                if (fallback is not null)
                {
                    key.Place.Error($"'{DefaultKey}' is given twice, here and on line {fallback.Place.Line}.", "Keep one.");
                }

                fallback = new Assignment(null, key.Place, ReadSource(value, $"'{DefaultKey}'", key.Place, folder));
            }
            else if (AtomName.Parse(key.Text) is null && MeansDefault(key.Text))
            {
                key.Place.Error(
                    $"{Characters.Quote(key.Text)} is not an element.", $"For all atoms without an entry, write '{DefaultKey}'.");
                allKeysRead = false;
            }
            else if (AtomName.Read(key.Text, key.Place) is not { } atom)
            {
                allKeysRead = false;
            }
            else if (!entries.TryAdd(atom.Name, new Assignment(atom, key.Place, ReadSource(value, atom.Name, key.Place, folder))))
            {
                key.Place.Error($"The basis of {atom.Name} is given twice, here and on line {entries[atom.Name].Place.Line}.", "Keep one.");
            }
        }

        Assignment?[] chosen =
        [
            .. sites.Select(
                site => NamesFor(site.Atom).Select(entries.GetValueOrDefault).FirstOrDefault(entry => entry is not null) ?? fallback),
        ];
        foreach (Site site in sites.Where((_, index) => allKeysRead && chosen[index] is null).DistinctBy(site => site.Atom.Symbol))
        {
            place.Error(
                $"{site.Atom.Name} has no basis.", $"Add a line such as '{site.Atom.Symbol}: slater' or '{site.Atom.Symbol}: [1s 1.0]'.");
        }

        // An element that no atom needs is harmless. A label that none has may be a slip, while its atom takes the element's shells.
        foreach (Assignment unused in entries.Values.Where(entry => entry.Atom!.Label is not null && Array.IndexOf(chosen, entry) < 0))
        {
            if (sites.Zip(chosen)
                .Any(pair => pair.Second is { Atom: null or { Label: null } } && pair.First.Atom.Symbol == unused.Atom!.Symbol))
            {
                unused.Place.Error($"No atom is labelled {unused.Atom!.Name}.", "Give an atom this label, or remove the line.");
            }
        }

        return [.. sites.Select((site, index) => chosen[index]?.Source.For(site.Atom.AtomicNumber) ?? [])];
    }

    /// <summary>The keys that may serve an atom, the most specific first.</summary>
    private static string[] NamesFor(Atom atom) =>
        [atom.Name, atom.Label ?? atom.Name, atom.MassNumber is null ? atom.Name : atom.Label![..1], (atom with { Label = null }).Name,
            atom.Symbol];

    private static bool MeansDefault(string key) =>
        key.ToLowerInvariant() is "*" or "all" or "other" or "others" or "rest" || Spelling.Nearest(key, [DefaultKey]) is not null;

    private static Source ReadSource(YamlNode node, string owner, Place place, string folder)
    {
        if (node.IsEmpty)
        {
            place.Error($"The basis of {owner} has no value.", "List its shells, as in [1s 1.24]; [] gives it none.");
        }

        Source[] parts = [.. (node is ListNode list ? list.Items : [node]).Select(item => ReadPart(item, folder))];
        return new Source(element =>
        {
            List<Shell> shells = [.. parts.SelectMany(part => part.For(element))];
            if (shells.Count > Limits.ShellsPerAtom)
            {
                place.Error($"{owner} has {shells.Count} shells, more than the limit of {Limits.ShellsPerAtom}.", "Use a smaller basis.");
            }
            else if (FirstRepeated(shells) is { } repeated)
            {
                place.Warn($"{owner} has the shell '{repeated}' twice, which adds nothing.", "Remove one.");
            }

            return shells;
        });
    }

    /// <summary>One item of an entry: a built-in set, a file, a contraction, or shells.</summary>
    private static Source ReadPart(YamlNode item, string folder)
    {
        switch (item)
        {
            case ScalarNode name when IsName(name) && Characters.Plain(name.Text) is [>= 'A', ..]:
                return Named(name);
            case ScalarNode text:
                return Listed([.. text.Lines.SelectMany(ShellText.Read)]);
            case MapNode map when NamesFile(map):
                return FromFile(new Section(map, KeySet.BasisFile)["file"], folder);
            case MapNode map when ContractionText.Describes(map):
                return Listed(ContractionText.Read(map));
            case MapNode map:
                return Listed(ShellText.Read(map) is { } shell ? [shell] : []);
            default:
                item.Place.Error("A shell is not a list.", "Write it as '2p 1.72' or {n: 2, l: 1, zeta: 1.72}.");
                return Listed([]);
        }
    }

    private static Source Listed(IReadOnlyList<Shell> shells) => new(_ => shells);

    private static Source FromFile(YamlNode? file, string folder)
    {
        if (file?.AsText("'file'", "Name an ADF-format basis file.") is not { } name ||
            TextFile.ReadNamed(name, folder, file.Place) is not { } lines)
        {
            return Listed([]);
        }

        List<Shell> shells = AdfBasisFile.Read(lines);
        int[] intended = AdfBasisFile.IntendedElements(lines);
        return new Source(element =>
        {
            if (intended.Length > 0 && !intended.Contains(element))
            {
                file.Place.Warn(
                    $"The title or the name of {name} says that it is for {Elements.Symbol(intended[0])}, and it serves " +
                    $"{Elements.Symbol(element)}.",
                    $"Name the file for {Elements.Symbol(element)}; if this one is meant, put that element in its first line.");
            }

            return shells;
        });
    }

    private static string? FirstRepeated(List<Shell> shells)
    {
        var seen = new HashSet<string>();
        return shells.ConvertAll(shell => shell.ToString()).Find(shell => !seen.Add(shell));
    }

    private static bool NamesFile(MapNode map) =>
        map.Entries.Any(entry => entry.Key.Text.ToLowerInvariant() is "file" or "files" or "path");

    private static bool IsName(ScalarNode node) => !node.IsEmpty && Characters.Words(node.Text).Length == 1;

    private static Source Named(ScalarNode node)
    {
        string written = Characters.Plain(node.Text);
        if (BuiltInBasis.Names.FirstOrDefault(known => known.Equals(written, StringComparison.OrdinalIgnoreCase)) is not { } name)
        {
            node.Place.Error(
                $"{Characters.Quote(written)} is not a built-in basis.",
                $"{Spelling.DidYouMean(written, BuiltInBasis.Names)}The sets are {string.Join(", ", BuiltInBasis.Names)}. "
                + $"A file is given as {{file: NAME}}.");
            return Listed([]);
        }

        return new Source(element =>
        {
            IReadOnlyList<Shell>? shells = BuiltInBasis.Find(name, element);
            if (shells is null)
            {
                string others = string.Join(", ", BuiltInBasis.SetsHaving(element));
                node.Place.Error(
                    $"The basis {name} has no {Elements.Symbol(element)}.",
                    others.Length > 0 ? $"These sets have it: {others}." : "No built-in set has it, so list its shells.");
            }

            return shells ?? [];
        });
    }

    /// <summary>An entry of the section. The default's has no atom.</summary>
    private sealed record Assignment(Atom? Atom, Place Place, Source Source);

    /// <summary>Shells by atomic number, each element looked up and reported once.</summary>
    private sealed class Source(Func<int, IReadOnlyList<Shell>> find)
    {
        private readonly IReadOnlyList<Shell>?[] found = new IReadOnlyList<Shell>?[Elements.Count + 1];

        public IReadOnlyList<Shell> For(int element) => found[element] ??= find(element);
    }
}
