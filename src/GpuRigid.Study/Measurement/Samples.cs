namespace GpuRigid.Study;

/// <summary>Seeded random geometry.</summary>
internal static class Samples
{
    public static Vector3d NextVector(this Random random, double extent) =>
        new Vector3d(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1) * extent;

    public static RigidTransform NextPose(this Random random, double extent = 10) =>
        new(new Quaterniond(random.NextVector(1), 2 * random.NextDouble() - 1), random.NextVector(extent));

    /// <summary>Links of about a unit's length. Every fourth joint slides.</summary>
    public static KinematicChain NextChain(this Random random, int joints)
    {
        return new KinematicChain(Array(joints, NextJoint), random.NextPose(extent: 1));

        Joint NextJoint(int index)
        {
            RigidTransform origin = random.NextPose(extent: 1);
            Vector3d axis = random.NextVector(1);
            return index % 4 == 3 ? Joint.Prismatic(origin, axis) : Joint.Revolute(origin, axis);
        }
    }

    public static T[] Array<T>(int count, Func<int, T> make)
    {
        var values = new T[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = make(i);
        }

        return values;
    }

    /// <summary>The length of an array that holds several numbers for each of <paramref name="count"/> items.</summary>
    public static int Length(int count, int numbersEach)
    {
        if ((long)count * numbersEach > System.Array.MaxLength)
        {
            throw BadInput.Argument($"One array cannot hold so many points: {count} need {numbersEach} numbers each.");
        }

        return count * numbersEach;
    }
}
