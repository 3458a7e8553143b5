namespace GpuRigid.IO;

/// <summary>The coordinate system and the unit of length that some inputs state.</summary>
internal sealed class InputLabels
{
    private readonly List<CoordinateSystem> otherSystems = [];
    private readonly List<LengthUnit> otherUnits = [];
    private string? firstWithSystem;
    private string? firstWithUnit;
    private string? firstWithoutSystem;

    /// <summary>The system of the first input that has one, in the most complete form that any input gives.</summary>
    public CoordinateSystem? CoordinateSystem { get; private set; }

    /// <summary>The unit of the first input that has one.</summary>
    public LengthUnit? Unit { get; private set; }

    /// <summary>The unit in the column names, as in "x [mm]", of the first input that has one.</summary>
    public LengthUnit? UnitInNames { get; private set; }

    /// <summary>Adds an input. Each differing system or unit gets a warning the first time it appears.</summary>
    public void Add(CloudDescription input, Messages messages)
    {
        UnitInNames ??= input.UnitInNames;
        if (input.CoordinateSystem is { } system)
        {
            Add(system, input.Name, messages);
        }
        else
        {
            firstWithoutSystem ??= input.Name;
        }

        if (firstWithSystem is not null && firstWithoutSystem is not null)
        {
            messages.Note(
                MessageCode.CoordinateSystem,
                $"{firstWithoutSystem} has no coordinate system, so it is assumed to use that of "
                    + $"{firstWithSystem}."
            );
        }

        if (input.Unit is { } unit)
        {
            Add(unit, input.Name, messages);
        }
    }

    private void Add(CoordinateSystem system, string name, Messages messages)
    {
        firstWithSystem ??= name;
        CoordinateSystem ??= system;
        if (system.IsSameAs(CoordinateSystem))
        {
            bool isFuller = CoordinateSystem.IsFromCode && !system.IsFromCode;
            if (isFuller)
            {
                CoordinateSystem = system;
            }

            return;
        }

        if (!otherSystems.Exists(system.IsSameAs))
        {
            otherSystems.Add(system);
            string differ = system.CanBeComparedWith(CoordinateSystem) ? "differ" : "may differ";
            messages.Warn(
                MessageCode.CoordinateSystem,
                $"The coordinate systems of {firstWithSystem} and {name} {differ}: the first is "
                    + $"{CoordinateSystem}, and the second is {system}. The points are merged without being "
                    + "reprojected."
            );
        }
    }

    private void Add(LengthUnit unit, string name, Messages messages)
    {
        firstWithUnit ??= name;
        Unit ??= unit;
        if (!otherUnits.Prepend(Unit).Any(known => known.HasLength(unit.Metres)))
        {
            otherUnits.Add(unit);
            messages.Warn(
                MessageCode.CoordinateSystem,
                $"The unit of {name} is the {unit}, but the unit of {firstWithUnit} is the {Unit}. The points "
                    + "are merged without being scaled."
            );
        }
    }
}
