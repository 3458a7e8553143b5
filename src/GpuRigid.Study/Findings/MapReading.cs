using static GpuRigid.Study.Words;

namespace GpuRigid.Study;

/// <summary>Puts the map into tables.</summary>
internal sealed class MapReading(Findings findings)
{
    private readonly Regimes regimes = findings.Regimes;

    public Table Games()
    {
        Table table = new("Speed-up of skinning in games, where 1.0 is no gain", Tag.Modelled)
        {
            Columns =
            [
                "GPU",
                "The mesh is in",
                "Dual quaternions against matrices, today",
                "Matrices, with the quaternion instruction",
                "Dual quaternions, with the quaternion instruction",
            ],
        };
        GainMap model = new(regimes.Gpus, regimes.Costs);
        var byPlace = regimes
            .Map.Where(cell => cell.Kernel.Work == Work.GameSkinning)
            .GroupBy(cell => (cell.Gpu, cell.Regime));
        foreach (
            MapCell[] cells in byPlace.Select(cells => cells.OrderBy(cell => cell.Kernel.Representation).ToArray())
        )
        {
            GpuSpec gpu = regimes.Gpus.First(each => each.Name == cells[0].Gpu);
            double[] seconds = Array.ConvertAll(cells, cell => model.Seconds(cell.Regime, gpu, cell.Kernel));
            string place = cells[0].Regime == Regime.FloatFromCache ? "the cache" : "memory";
            table.Add([
                Short(gpu.Name),
                place,
                Factor(seconds[0] / seconds[1]),
                .. cells.Select(cell => Factor(cell.Gain)),
            ]);
        }

        return table;
    }

    /// <summary>Each job other than games that gains from any of the three kinds of hardware, in each regime.</summary>
    public Table Gainers()
    {
        Table table = new("Speed-up of the other jobs. Those that are not listed gain nothing", Tag.Modelled)
        {
            Columns = ["Job", "Numbers", "On", "Quaternion instruction", "Matrix instruction", "Plain lanes"],
        };
        var byJobAndRegime = regimes
            .Map.Where(cell => cell.Kernel.Work != Work.GameSkinning && cell.LanesGain >= GainMap.Negligible)
            .GroupBy(cell => (Contest: Contest.Of(cell.Kernel), cell.Regime));
        foreach (
            var cells in byJobAndRegime.OrderBy(cells =>
                (cells.Key.Contest.Work, cells.Key.Contest.Form, cells.Key.Regime)
            )
        )
        {
            int modelled = regimes
                .Map.Where(cell => cell.Regime == cells.Key.Regime)
                .DistinctBy(cell => cell.Gpu)
                .Count();
            table.Add(
                cells.Key.Contest.Name().Capitalised(),
                cells.Key.Regime.Name(),
                cells.Count() == modelled ? $"all {modelled}" : List(cells.Select(cell => Short(cell.Gpu))),
                Factors(cells.Select(cell => cell.Gain)),
                Factors(cells.Select(cell => cell.MatrixUnitGain!.Value)),
                Factors(cells.Select(cell => cell.LanesGain!.Value))
            );
        }

        return table;
    }

    /// <summary>The largest gains, recomputed under other assumptions.</summary>
    public Table Sensitivity()
    {
        double[] slowdowns =
        [
            .. PublishedRuns
                .BySide(regimes.Published)[Side.AboveRidge]
                .Select(check => check.Predicted / check.Measured),
        ];
        double typical = slowdowns.Median(slowdown => slowdown);
        Table table = new("The largest speed-up from the quaternion instruction, under other assumptions", Tag.Modelled)
        {
            Columns =
            [
                "If",
                "Games on gaming GPUs, from memory",
                "Games on gaming GPUs, from cache",
                "Points in float, from memory",
                "Any job on any GPU",
            ],
        };
        GpuSpec[] withFreeTables = Array.ConvertAll(regimes.Gpus, gpu => gpu with { NearCacheBytesPerSecond = null });
        Add("the model is right", regimes.Map);
        Add($"instructions are {Factor(typical)} times as slow, the published median", With(regimes.Gpus, typical));
        Add(
            $"instructions are {Factor(slowdowns.Max())} times as slow, the published worst",
            With(regimes.Gpus, slowdowns.Max())
        );
        Add("bones cost nothing to fetch", With(withFreeTables, slowdown: 1));
        Add(
            "arithmetic never overlaps memory",
            [.. regimes.Map.Select(cell => cell with { Gain = cell.GainWithoutOverlap })]
        );
        return table;

        MapCell[] With(GpuSpec[] gpus, double slowdown) => new GainMap(gpus, regimes.Costs, slowdown).Cells();

        void Add(string supposition, MapCell[] map)
        {
            MapCell[] games =
            [
                .. map.Where(cell => cell.Kernel.Work == Work.GameSkinning && findings.IsForGames(cell)),
            ];
            table.Add(
                supposition,
                Most(games, Regime.FloatFromMemory),
                Most(games, Regime.FloatFromCache),
                Most(map.Where(cell => cell.Kernel.Work.Streams()), Regime.FloatFromMemory),
                Factor(map.Max(cell => cell.Gain))
            );
        }
    }

    private static string Most(IEnumerable<MapCell> cells, Regime regime) =>
        Factor(cells.Where(cell => cell.Regime == regime).Max(cell => cell.Gain));
}
